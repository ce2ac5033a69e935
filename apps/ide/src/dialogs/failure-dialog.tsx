import { useDialogs } from './dialogs.tsx';
import { Modal } from './modal.tsx';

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
