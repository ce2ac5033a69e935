import { companionFile } from '@driverbench/protocol';
import { FlaskConical } from 'lucide-react';
import { useDocuments } from '../../data/documents/working-set.ts';
import type { SlotProps } from '../../data/registry.tsx';
import { useOnline } from '../../data/server/session.ts';
import { useRunSpecs, useSpecRuns } from './spec-context.ts';

/** The spec file that goes with a driver or a simulator, or that `path` is. */
export function useSpecFile(path: string | undefined): string | undefined {
  const file = path?.match(/\.[cm]?ts$/) ? companionFile(path, 'spec') : undefined;
  return useDocuments(({ documents }) => (file !== undefined && documents.has(file) ? file : undefined));
}

/** For the editor's header. A file with no specs has none. */
export function RunButton({ path }: SlotProps['editor.toolbar']) {
  const file = useSpecFile(path);
  const runs = useSpecRuns();
  const run = useRunSpecs();
  const online = useOnline();
  const saves = useDocuments(() => file !== undefined && runs.unsavedFor({ file }).length > 0);
  if (file === undefined) return null;

  return (
    <button
      type="button"
      className="button"
      title={`Run ${file} (F9)`}
      aria-keyshortcuts="F9"
      disabled={!online}
      onClick={() => run({ file })}
    >
      <FlaskConical /> {saves ? 'Save and run specs' : 'Run specs'}
    </button>
  );
}
