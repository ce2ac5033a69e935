import { useEffect } from 'react';
import { useDesk, useDocuments, useUnsaved } from '../documents/desk.ts';

/** Ctrl+S or Cmd+S saves the active file, wherever the focus is. */
export function useSaveShortcut(): void {
  const { documents, tabs } = useDesk();

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
      // On a layout with no Latin letters, the key's place is all there is to go by.
      const isS = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 's' : event.code === 'KeyS';
      if (!isS) return;
      event.preventDefault();
      const { active } = tabs.getState();
      if (active !== undefined && !event.repeat) void documents.save(active);
    }
    addEventListener('keydown', onKeyDown, { capture: true });
    return () => removeEventListener('keydown', onKeyDown, { capture: true });
  }, [documents, tabs]);
}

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
        Save <kbd aria-hidden>{navigator.userAgent.includes('Mac') ? '⌘S' : 'Ctrl+S'}</kbd>
      </button>
    </>
  );
}
