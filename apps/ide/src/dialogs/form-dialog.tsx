import { type FormEvent, type ReactNode, useRef, useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useDialogs } from './dialogs.tsx';
import { Modal } from './modal.tsx';

interface FormDialogProps {
  title: string;
  /** The label of the button that submits. */
  action: string;
  disabled?: boolean;
  className?: string;
  /** Escape, or a click outside, then asks before it closes the dialog. */
  unsaved?: boolean;
  /**
   * The dialog closes when this resolves. If it rejects, the dialog shows why and keeps what was typed.
   * A function that it resolves with runs once the dialog has gone, and so can move the focus.
   */
  onSubmit(): Promise<unknown>;
  children: ReactNode;
}

export function FormDialog({
  title,
  action,
  disabled,
  className,
  unsaved,
  onSubmit,
  children,
}: FormDialogProps) {
  const { close } = useDialogs();
  const [state, setState] = useState<{ busy?: boolean; failure?: string }>({});

  const outcome = useRef<unknown>(undefined);

  function submit(event: FormEvent) {
    event.preventDefault();
    if (state.busy) return;
    setState({ busy: true });
    onSubmit().then(
      (value) => {
        outcome.current = value;
        close();
      },
      (error) => setState({ failure: messageOf(error) }),
    );
  }

  return (
    <Modal
      title={title}
      className={className}
      onClose={() => (!unsaved || confirm('Discard what you have typed?')) && close()}
      onClosed={() => typeof outcome.current === 'function' && outcome.current()}
    >
      <form onSubmit={submit} aria-busy={state.busy}>
        {children}
        {state.failure && (
          <p role="alert" className="tone-error">
            {state.failure}
          </p>
        )}
        <div className="actions">
          <button type="submit" className="button primary" disabled={disabled}>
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
