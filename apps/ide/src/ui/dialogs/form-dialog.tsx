import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { type FieldErrors, fieldErrorsOf, messageOf, NO_ERRORS } from '../errors.ts';
import { useDialogs } from './dialog-host.tsx';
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

interface ValidatedDialogProps {
  title: string;
  action: string;
  /** Whether closing it would lose what was typed. */
  unsaved: boolean;
  disabled?: boolean;
  onSubmit(): Promise<unknown>;
  children(errors: FieldErrors): ReactNode;
}

/** A long form in a dialog. A refusal shows at the fields that it names, and the first takes the focus. */
export function ValidatedDialog({ onSubmit, children, ...dialog }: ValidatedDialogProps) {
  const [errors, setErrors] = useState(NO_ERRORS);
  const body = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (errors.size === 0) return;
    const first = body.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    first?.closest('details')?.setAttribute('open', '');
    first?.focus();
  }, [errors]);

  async function submit() {
    setErrors(NO_ERRORS);
    try {
      return await onSubmit();
    } catch (error) {
      setErrors(fieldErrorsOf(error));
      throw error;
    }
  }

  return (
    <FormDialog {...dialog} className="long-form" onSubmit={submit}>
      <div ref={body} className="form-grid">
        {children(errors)}
      </div>
    </FormDialog>
  );
}
