import type { ReactNode } from 'react';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { Modal } from '../../ui/dialogs/modal.tsx';

interface TaskDialogProps {
  title: string;
  /** One line on the task's progress. */
  status?: ReactNode;
  failure?: string | undefined;
  notes?: string[] | undefined;
  /** Buttons besides Close. */
  actions?: ReactNode;
  wide?: boolean;
  onClosed?(): void;
  children?: ReactNode;
}

/** Shows how a task on the server is going, and how it ended. */
export function TaskDialog({
  title,
  status,
  failure,
  notes = [],
  actions,
  wide,
  onClosed,
  children,
}: TaskDialogProps) {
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
