import { editor } from 'monaco-editor/editor';
import { useStore } from 'zustand';
import { useTabs } from '../../data/documents/working-set.ts';
import type { Command } from '../../data/registry.tsx';
import { useRouter } from '../../data/router.tsx';
import { useServer } from '../../data/server/session.ts';
import { pathOfUri } from '../../ui/monaco/models.ts';
import { useSpecFile } from './run-button.tsx';
import { useRunSpecs, useSpecRuns, useSpecStatuses, useSpecs } from './spec-context.ts';
import { specStarts } from './spec-sources.ts';

/** Where the spec starts that the cursor is in. Above the first there is none. */
function lineAtCursor(file: string | undefined): number | undefined {
  const view = editor.getEditors().find((each) => {
    const uri = each.getModel()?.uri;
    return uri && pathOfUri(uri) === file;
  });
  const cursor = view?.getPosition()?.lineNumber ?? 0;
  return specStarts(view?.getValue() ?? '').findLast(({ line }) => line <= cursor)?.line;
}

export function useSpecCommands(): Command[] {
  const runs = useSpecRuns();
  const run = useRunSpecs();
  const active = useTabs((tabs) => tabs.active);
  const reveal = useTabs((tabs) => tabs.reveal);
  const file = useSpecFile(active);
  const id = useStore(useRouter(), ({ route }) => (route.view === 'module' ? route.id : undefined));
  const ofModule = useSpecFile(useServer(({ modules }) => modules?.find((each) => each.id === id)?.driver));
  const isInspecting = useSpecs((state) => state.inspected !== undefined);
  const failures = useSpecStatuses().flatMap(({ outcome, stale }) =>
    outcome.trace && !stale ? outcome : [],
  );
  const failed = failures.find((outcome) => outcome.file === file) ?? failures[0];

  function inspect() {
    runs.inspect(failed);
    if (failed?.failure) reveal(failed.failure.source);
  }

  return [
    { name: "Run this file's specs", keys: 'F9', disabled: !file, run: () => run({ file }) },
    {
      name: 'Run the spec at the cursor',
      keys: 'Shift+F9',
      disabled: !file || file !== active,
      run: () => run({ file, line: lineAtCursor(file) }),
    },
    { name: "Run the module's specs", disabled: !ofModule, run: () => run({ file: ofModule }) },
    { name: 'Run all specs', keys: 'Mod+F9', run: () => run({}) },
    { name: "Open the failed spec's trace", disabled: !failed, run: inspect },
    { name: 'Back to live', disabled: !isInspecting, run: () => runs.inspect(undefined) },
  ];
}
