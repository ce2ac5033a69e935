import { useCallback, useState } from 'react';
import { useDocuments, useUnsaved, useWorkingSet } from '../../data/documents/working-set.ts';
import { useLatestResult } from '../../data/server/request.ts';
import { useSession } from '../../data/server/session.ts';
import { count, dayAndTime } from '../../ui/formatting.ts';
import { DiskDiff } from './disk-diff.tsx';
import type { FileModel } from './file-model.ts';

function useVersions(path: string) {
  const { api } = useSession();
  const etag = useDocuments(({ documents }) => documents.get(path)?.disk?.etag);
  const [choice, choose] = useState<number>();

  // Loaded again when the ETag changes, since each save adds a version.
  const list = useLatestResult(useCallback(() => api.versions(path), [api, path, etag]));
  const versions = list.value ?? [];
  // At first, the latest that differs from the disk.
  const id = choice ?? (versions.find((version) => version.etag !== etag) ?? versions[0])?.id;
  const shown = useLatestResult(
    useCallback(
      async () => (id === undefined ? undefined : { id, text: await api.versionText(path, id) }),
      [api, path, id],
    ),
  );

  const placeholder =
    list.failure ?? shown.failure ?? (list.value?.length === 0 ? 'No version is kept.' : 'Loading…');
  const onDisk = versions[0]?.etag === etag ? versions[0] : undefined;
  return { versions, onDisk, id, choose, shown: shown.value, placeholder };
}

/** A file's saved versions, each beside the text in the editor. */
export function HistoryView({ path, file }: { path: string; file: FileModel }) {
  const { documents, tabs } = useWorkingSet();
  const unsaved = useUnsaved(path);
  const { versions, onDisk, id, choose, shown, placeholder } = useVersions(path);

  function restore() {
    if (!shown || (unsaved && !confirm(`Replace your unsaved edits to ${path}? Undo brings them back.`)))
      return;
    documents.edit(path, shown.text);
    tabs.getState().focus(path);
    void documents.save(path);
  }

  return (
    <section aria-label="History" className="history">
      <div className="versions">
        <fieldset className="choices" aria-label="Saved versions">
          {versions.map((version) => (
            <label key={version.id}>
              <input
                type="radio"
                name="version"
                checked={version.id === id}
                onChange={() => choose(version.id)}
              />
              <span>
                {dayAndTime(version.time)}
                <br />
                <span className="aside">
                  {count(version.bytes, 'byte')}
                  {version === onDisk && ' · on disk'}
                </span>
              </span>
            </label>
          ))}
        </fieldset>
        <button
          type="button"
          className="button primary"
          disabled={!shown || shown.id !== id}
          onClick={restore}
        >
          Restore this version
        </button>
      </div>
      {shown ? (
        <DiskDiff file={file} diskText={shown.text} label="Saved version" />
      ) : (
        <p role="status" className="empty">
          {placeholder}
        </p>
      )}
    </section>
  );
}
