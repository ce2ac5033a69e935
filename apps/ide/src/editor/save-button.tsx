import { shortcutLabel } from '../commands/shortcut.ts';
import { useDesk, useDocuments, useUnsaved } from '../documents/desk.ts';

export function SaveButton({ path }: { path: string }) {
  const { documents } = useDesk();
  const unsaved = useUnsaved(path);
  const phase = useDocuments((state) => state.transfers.get(path)?.phase);

  return (
    <>
      <span role="status" className="muted">
        {phase === 'saving' && 'Saving…'}
        {phase === 'saved' && !unsaved && 'Saved'}
      </span>
      <button
        type="button"
        className={unsaved ? 'button primary' : 'button'}
        aria-keyshortcuts="Control+S Meta+S"
        onClick={() => documents.save(path)}
      >
        Save <kbd aria-hidden>{shortcutLabel('Mod+S')}</kbd>
      </button>
    </>
  );
}
