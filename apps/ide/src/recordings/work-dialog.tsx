import { type ReactNode, useEffect, useState } from 'react';
import { useDialogs } from '../dialogs/dialogs.tsx';
import { Modal } from '../dialogs/modal.tsx';
import { messageOf } from '../session/api.ts';

/** Has neither key while the work goes on. */
export function useOutcome<Value>(work: Promise<Value>) {
  const [outcome, setOutcome] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    work.then(
      (value) => setOutcome({ value }),
      (error) => setOutcome({ failure: messageOf(error) }),
    );
  }, [work]);
  return outcome;
}

interface WorkDialogProps {
  title: string;
  /** One line on how the work stands. */
  status?: ReactNode;
  failure?: string | undefined;
  notes?: string[] | undefined;
  /** Buttons besides Close. */
  actions?: ReactNode;
  wide?: boolean;
  onClosed?(): void;
  children?: ReactNode;
}

/** Tells how some work on the server is going, and how it ended. */
export function WorkDialog({
  title,
  status,
  failure,
  notes = [],
  actions,
  wide,
  onClosed,
  children,
}: WorkDialogProps) {
  const { close } = useDialogs();
  return (
    <Modal
      title={title}
      className={`recording-dialog ${wide ? 'wide' : ''}`}
      onClose={close}
      onClosed={onClosed}
    >
      {failure ? (
        <p role="alert" className="tone-error">
          {failure}
        </p>
      ) : (
        <p role="status">{status}</p>
      )}
      {children}
      {notes.map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
      <div className="actions">
        {actions}
        <button type="button" className="button" onClick={close}>
          Close
        </button>
      </div>
    </Modal>
  );
}
