import { type FormEvent, type ReactNode, useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useDialogs } from './dialogs.tsx';
import { Modal } from './modal.tsx';

interface FormDialogProps {
  title: string;
  /** The label of the button that submits. */
  action: string;
  /** The dialog closes when this resolves. If it rejects, the dialog shows why and keeps what was typed. */
  onSubmit(): Promise<unknown>;
  children: ReactNode;
}

export function FormDialog({ title, action, onSubmit, children }: FormDialogProps) {
  const { close } = useDialogs();
  const [state, setState] = useState<{ busy?: boolean; failure?: string }>({});

  function submit(event: FormEvent) {
    event.preventDefault();
    if (state.busy) return;
    setState({ busy: true });
    onSubmit().then(close, (error) => setState({ failure: messageOf(error) }));
  }

  return (
    <Modal title={title} onClose={close}>
      <form onSubmit={submit} aria-busy={state.busy}>
        {children}
        {state.failure && (
          <p role="alert" className="tone-error">
            {state.failure}
          </p>
        )}
        <div className="actions">
          <button type="submit" className="button primary">
            {state.busy ? `${action}…` : action}
          </button>
          <button type="button" className="button" onClick={close}>
            Cancel
          </button>
        </div>
      </form>
    </Modal>
  );
}
