import { editor } from 'monaco-editor/editor';
import { isUnsaved } from '../../data/documents/documents.ts';
import { closeTab, useDocuments, useTabs, useWorkingSet } from '../../data/documents/working-set.ts';
import type { Command } from '../../data/registry.tsx';
import { pathOfUri } from '../../ui/monaco/models.ts';
import { useProblemList } from './problem-list.ts';

/** Monaco's own, which have their keys there. */
const ACTIONS = {
  'Format the file': 'editor.action.formatDocument',
  'Go to definition': 'editor.action.revealDefinition',
  'Find references': 'editor.action.goToReferences',
  'Rename the symbol': 'editor.action.rename',
  'Go to a symbol': 'editor.action.quickOutline',
  'Go to a line': 'editor.action.gotoLine',
};

export function useEditorCommands(): Command[] {
  const workingSet = useWorkingSet();
  const { documents } = workingSet;
  const path = useTabs((tabs) => tabs.active) ?? '';
  const disabled = useDocuments((state) => !state.documents.has(path));
  const problems = useProblemList();

  function saveAll() {
    for (const [each, document] of documents.store.getState().documents)
      if (isUnsaved(document)) void documents.save(each);
  }

  function trigger(action: string) {
    const view = editor.getEditors().find((each) => {
      const uri = each.getModel()?.uri;
      return uri?.scheme === 'file' && pathOfUri(uri) === path;
    });
    view?.focus();
    view?.trigger('palette', action, undefined);
  }

  return [
    { name: 'Save', keys: 'Mod+S', disabled, run: () => documents.save(path) },
    { name: 'Save all', keys: 'Mod+Shift+S', run: saveAll },
    { name: 'Close the file', disabled: path === '', run: () => closeTab(workingSet, path) },
    ...Object.entries(ACTIONS).map(([name, action]) => ({ name, disabled, run: () => trigger(action) })),
    { name: 'Show or hide problems', keys: 'Mod+Shift+M', run: problems.toggle },
  ];
}
