import { useState } from 'react';
import { isUnsaved } from '../../data/documents/documents.ts';
import { useWorkingSet } from '../../data/documents/working-set.ts';
import { useServer, useSession } from '../../data/server/session.ts';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { count, fileName } from '../../ui/formatting.ts';

/** For a file, or for the files that the tree shows in a folder. */
export function DeleteDialog({ path }: { path: string }) {
  const { api, server } = useSession();
  const { documents, tabs } = useWorkingSet();
  const isTarget = (each: string) => `${each}/`.startsWith(`${path}/`);
  // As they were when the user asked: a file that changes meanwhile is not deleted.
  const [targets] = useState(() => server.getState().files?.filter((file) => isTarget(file.path)) ?? []);
  const users = useServer(({ modules }) => modules)?.filter(({ driver }) => isTarget(driver)) ?? [];
  const hasEdits = (each: string) => {
    const document = documents.get(each);
    return document !== undefined && isUnsaved(document);
  };

  async function remove() {
    for (const file of targets) {
      if (!server.getState().files?.some((each) => each.path === file.path)) continue;
      await api.deleteFile(file.path, file.etag);
      if (!hasEdits(file.path)) tabs.getState().close(file.path);
    }
  }

  return (
    <FormDialog title={`Delete ${fileName(path)}?`} action="Delete" onSubmit={remove}>
      <p>
        This deletes {targets[0]?.path === path ? path : `${count(targets.length, 'file')} in ${path}`}.
        “Restore a deleted file” undoes it.
      </p>
      {users.length > 0 && (
        <p className="tone-warn">
          It leaves {count(users.length, 'module')} without a driver: {users.map(({ id }) => id).join(', ')}.
        </p>
      )}
      {targets.some((file) => hasEdits(file.path)) && <p>Your unsaved edits stay in their tab.</p>}
    </FormDialog>
  );
}
