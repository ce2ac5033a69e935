import { useState } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { useLatestResult } from '../../data/server/request.ts';
import { useSession } from '../../data/server/session.ts';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { dayAndTime } from '../../ui/formatting.ts';

export function RestoreDialog() {
  const { api } = useSession();
  const focus = useTabs((tabs) => tabs.focus);
  const { value: deleted, failure } = useLatestResult(api.deletedFiles);
  const [path, setPath] = useState<string>();
  const chosen = deleted?.find((file) => file.path === path) ?? deleted?.[0];

  async function restore() {
    if (!chosen) return;
    await api.createFile(chosen.path, await api.versionText(chosen.path, chosen.version));
    return () => focus(chosen.path);
  }

  return (
    <FormDialog title="Restore a deleted file" action="Restore" disabled={!chosen} onSubmit={restore}>
      {chosen ? (
        <fieldset className="choices" aria-label="Deleted files">
          {deleted?.map((file) => (
            <label key={file.path}>
              <input type="radio" name="file" checked={file === chosen} onChange={() => setPath(file.path)} />
              <span className="message">{file.path}</span>{' '}
              <span className="aside">{dayAndTime(file.time)}</span>
            </label>
          ))}
        </fieldset>
      ) : (
        <p role="status" className="muted">
          {failure ?? (deleted ? 'No file has been deleted.' : 'Loading…')}
        </p>
      )}
    </FormDialog>
  );
}
