import { editor, Range } from 'monaco-editor/editor';
import { useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { DocumentsState } from '../../data/documents/documents.ts';
import { useWorkingSet, type WorkingSet } from '../../data/documents/working-set.ts';
import { useTheme } from '../../data/theme.ts';
import { pathOfUri } from '../../ui/monaco/models.ts';
import { requiredContext } from '../../ui/required-context.ts';
import { FileModel } from './file-model.ts';
import { configureMonaco } from './monaco-setup.ts';

export type FileModels = ReadonlyMap<string, FileModel>;

/** Keeps a model for each document, until the returned function is called. */
function mirrorDocuments(
  { documents, tabs }: WorkingSet,
  onChange: (models: FileModels) => void,
): () => void {
  const models = new Map<string, FileModel>();

  function mirror(state: DocumentsState) {
    const gone = [...models].filter(([path]) => !state.documents.has(path));
    const added = [...state.documents].filter(([path]) => !models.has(path));
    for (const [path, file] of gone) {
      file.model.dispose();
      models.delete(path);
    }
    for (const [path, { text }] of added)
      models.set(path, new FileModel(path, text, (edited) => documents.edit(path, edited)));
    for (const [path, { text }] of state.documents) models.get(path)?.replaceText(text);
    if (gone.length + added.length > 0) onChange(new Map(models));
  }

  // "Go to definition" in another file. For a declaration, Monaco has made the model by now.
  const opener = editor.registerEditorOpener({
    openCodeEditor(_, uri, position = { lineNumber: 1, column: 1 }) {
      if (uri.scheme !== 'file' || !editor.getModel(uri)) return false;
      // The type checker knows `data.json` as `data.json.ts`.
      const file = pathOfUri(uri).replace(/\.json\.ts$/, '.json');
      const { lineNumber, column } = Range.isIRange(position) ? Range.getStartPosition(position) : position;
      tabs.getState().reveal({ file, line: lineNumber, column });
      return true;
    },
  });

  mirror(documents.store.getState());
  const unsubscribe = documents.store.subscribe(mirror);
  return () => {
    unsubscribe();
    opener.dispose();
    for (const { model } of models.values()) model.dispose();
  };
}

export function useNewFileModels(): FileModels {
  const workingSet = useWorkingSet();
  const scheme = useStore(useTheme(), (theme) => theme.scheme);
  const [models, setModels] = useState<FileModels>(new Map());

  useEffect(() => {
    configureMonaco();
    return mirrorDocuments(workingSet, setModels);
  }, [workingSet]);
  useEffect(() => editor.setTheme(scheme), [scheme]);

  return models;
}

export const [FileModelsContext, useFileModels] = requiredContext<FileModels>('FileModelsContext');
