import type { MadeFile } from '@driverbench/protocol';
import { useEffect, useRef } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { useOutcome } from '../../data/server/request.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { WorkDialog } from './task-dialog.tsx';

interface MadeDialogProps {
  kind: 'spec' | 'simulator';
  work: Promise<MadeFile>;
  /** Asks for a spec that fails to be written all the same. */
  onInsist?(): void;
}

/** It gives way to the new code by itself, unless there is something to say. */
export function MadeDialog({ kind, work, onInsist }: MadeDialogProps) {
  const { value: made, failure } = useOutcome(work);
  const { close } = useDialogs();
  const reveal = useTabs((tabs) => tabs.reveal);
  const latest = useRef(made);
  const isRefused = made !== undefined && !made.line;

  useEffect(() => {
    latest.current = made;
    // Whoever insisted has read the notes.
    if (made?.line && (made.notes.length === 0 || made.problem)) close();
  }, [made, close]);

  function showCode() {
    const { file = '', line } = latest.current ?? {};
    if (line) reveal({ file, line, column: 1 });
  }

  const written = `The ${kind} is in ${made?.file}${kind === 'spec' ? ', and passes' : ''}.`;
  return (
    <WorkDialog
      title={`Make ${kind}`}
      status={
        !made
          ? 'Playing the recording to the driver…'
          : isRefused
            ? 'The spec does not pass, so it was not added.'
            : written
      }
      failure={failure}
      notes={made?.notes}
      wide={isRefused}
      onClosed={showCode}
      actions={
        isRefused && (
          <button type="button" className="button" onClick={onInsist}>
            Add it anyway
          </button>
        )
      }
    >
      {isRefused && <pre className="mono">{made.problem}</pre>}
    </WorkDialog>
  );
}
