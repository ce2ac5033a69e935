import { type ReactNode, useEffect, useRef, useState } from 'react';
import { FormDialog } from '../dialogs/form-dialog.tsx';
import { type FieldErrors, fieldErrorsOf, NO_ERRORS } from './field-errors.ts';

interface CheckedDialogProps {
  title: string;
  action: string;
  /** Whether closing it would lose what was typed. */
  unsaved: boolean;
  disabled?: boolean;
  onSubmit(): Promise<unknown>;
  children(errors: FieldErrors): ReactNode;
}

/** A long form in a dialog. A refusal shows at the fields that it names, and the first takes the focus. */
export function CheckedDialog({ onSubmit, children, ...dialog }: CheckedDialogProps) {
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
