import { editor } from 'monaco-editor/editor';
import { useMemo, useState } from 'react';
import { isInConflict } from '../../data/documents/documents.ts';
import { useDocuments, useTabs, useWorkingSet } from '../../data/documents/working-set.ts';
import { useServer } from '../../data/server/session.ts';
import { fileName } from '../../ui/formatting.ts';
import { uriOf } from '../../ui/monaco/models.ts';
import { Notice } from '../../ui/notice.tsx';
import { CodeEditor } from './code-editor.tsx';
import { DiskDiff } from './disk-diff.tsx';
import { useFileModels } from './file-models.ts';
import { HistoryView } from './history-view.tsx';

function useFileView(path: string) {
  const file = useFileModels().get(path);
  const document = useDocuments((state) => state.documents.get(path));
  const transfer = useDocuments((state) => state.transfers.get(path));
  const missing = useServer((server) => server.files?.every((entry) => entry.path !== path));
  const conflict = document !== undefined && isInConflict(document);

  // The diff opens by itself when a save meets the conflict, but never under the user's fingers as they type.
  const [choice, setChoice] = useState<{ comparing: boolean; madeIn: unknown[] }>();
  const context = [path, transfer, document?.base];
  const chosen = choice?.madeIn.every((part, index) => part === context[index])
    ? choice.comparing
    : undefined;
  const comparing = conflict && (chosen ?? transfer?.phase === 'conflict');
  const toggleComparing = () => setChoice({ comparing: !comparing, madeIn: context });

  return { file, disk: document?.disk, transfer, missing, conflict, comparing, toggleComparing };
}

/** One file: its editor, and notices of a conflict or a failed save. */
export function FileView({ path }: { path: string }) {
  const { documents } = useWorkingSet();
  const inHistory = useTabs((tabs) => tabs.historyOf === path);
  const { file, disk, transfer, missing, conflict, comparing, toggleComparing } = useFileView(path);

  if (!file) {
    const declaration = missing && editor.getModel(uriOf(path));
    if (declaration) return <DeclarationView model={declaration} />;
    const failure = transfer?.phase === 'read-failed' && `${path} could not be read. ${transfer.reason}`;
    return <p className="empty">{missing ? `${path} is not in the workspace.` : failure || 'Loading…'}</p>;
  }

  const body =
    comparing && disk ? (
      <DiskDiff file={file} diskText={disk.text} label="On disk" />
    ) : (
      <CodeEditor file={file} />
    );
  const choices = (
    <>
      {disk && (
        <button type="button" className="button" aria-pressed={comparing} onClick={toggleComparing}>
          Compare
        </button>
      )}
      <button type="button" className="button" onClick={() => documents.revert(path)}>
        {disk ? 'Use disk version' : 'Discard mine'}
      </button>
      <button type="button" className="button" onClick={() => documents.save(path, { overwrite: true })}>
        {disk ? 'Overwrite with mine' : 'Save it again'}
      </button>
    </>
  );

  return (
    <>
      {conflict && (
        <Notice tone="warn" actions={choices}>
          <strong>
            {fileName(path)} {disk ? 'has changed' : 'was deleted'} on disk.
          </strong>{' '}
          Your edits are here, not saved.
        </Notice>
      )}
      {transfer?.phase === 'save-failed' && (
        <Notice tone="error">
          <strong>{fileName(path)} was not saved.</strong> {transfer.reason} Your text is kept.
        </Notice>
      )}
      {inHistory ? <HistoryView path={path} file={file} /> : body}
    </>
  );
}

/** Where "Go to definition" leads when it leaves the workspace. */
function DeclarationView({ model }: { model: editor.ITextModel }) {
  const file = useMemo(() => ({ model, viewState: null }), [model]);
  return (
    <>
      <p role="status" className="file-note">
        Read-only: these declarations are not a file of the workspace.
      </p>
      <CodeEditor file={file} readOnly />
    </>
  );
}
