import type { MadeFile } from '@driverbench/protocol';
import { useEffect, useRef } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { usePromise } from '../../data/server/request.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { TaskDialog } from './task-dialog.tsx';

interface GenerateDialogProps {
  kind: 'spec' | 'simulator';
  task: Promise<MadeFile>;
  /** Asks for a spec that fails to be written all the same. */
  onForce?(): void;
}

/** Follows the generation of a spec or a simulator. It closes and shows the new code, unless there are notes. */
export function GenerateDialog({ kind, task, onForce }: GenerateDialogProps) {
  const { value: generated, failure } = usePromise(task);
  const { close } = useDialogs();
  const reveal = useTabs((tabs) => tabs.reveal);
  const latest = useRef(generated);
  const isRefused = generated !== undefined && !generated.line;

  useEffect(() => {
    latest.current = generated;
    // Whoever forced a failing spec has read the notes.
    if (generated?.line && (generated.notes.length === 0 || generated.problem)) close();
  }, [generated, close]);

  function showCode() {
    const { file = '', line } = latest.current ?? {};
    if (line) reveal({ file, line, column: 1 });
  }

  const written = `The ${kind} is in ${generated?.file}${kind === 'spec' ? ', and passes' : ''}.`;
  return (
    <TaskDialog
      title={`Make ${kind}`}
      status={
        !generated
          ? 'Playing the recording to the driver…'
          : isRefused
            ? 'The spec does not pass, so it was not added.'
            : written
      }
      failure={failure}
      notes={generated?.notes}
      wide={isRefused}
      onClosed={showCode}
      actions={
        isRefused && (
          <button type="button" className="button" onClick={onForce}>
            Add it anyway
          </button>
        )
      }
    >
      {isRefused && <pre className="mono">{generated.problem}</pre>}
    </TaskDialog>
  );
}
