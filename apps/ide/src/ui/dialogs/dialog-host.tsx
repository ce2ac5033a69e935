import { type ReactNode, useMemo, useState } from 'react';
import { requiredContext } from '../required-context.ts';
import { Modal } from './modal.tsx';

interface Dialogs {
  /** Shows a `FormDialog` or a `Modal`, in place of any that is open. */
  show(dialog: ReactNode): void;
  close(): void;
}

const [DialogsContext, useDialogs] = requiredContext<Dialogs>('DialogHost');

export { useDialogs };

/** Lets a command or a menu open a dialog that outlives it. */
export function DialogHost({ children }: { children: ReactNode }) {
  const [dialog, show] = useState<ReactNode>();
  const dialogs = useMemo(() => ({ show, close: () => show(undefined) }), []);
  return (
    <DialogsContext value={dialogs}>
      {children}
      {dialog}
    </DialogsContext>
  );
}

/** Says why an action failed that has no form of its own to say so in. */
export function FailureDialog({ title, reason }: { title: string; reason: string }) {
  const { close } = useDialogs();
  return (
    <Modal title={title} onClose={close}>
      <p role="alert">{reason}</p>
      <div className="actions">
        <button type="button" className="button" onClick={close}>
          Close
        </button>
      </div>
    </Modal>
  );
}
