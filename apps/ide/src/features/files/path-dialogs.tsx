import { isSourceFile } from '@driverbench/protocol';
import { type FocusEvent, useState } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { useServer, useSession } from '../../data/server/session.ts';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { fileName } from '../../ui/formatting.ts';
import { folderOf } from './folder-tree.ts';

/** A file of any other kind would be written, and then not be listed. */
function requireEditable(path: string): void {
  if (!isSourceFile(path)) throw new Error('End the name in .ts, .js, .json, .md, .txt, .pem or .crt.');
}

export function NewFileDialog({ folder }: { folder: string }) {
  const { api } = useSession();
  const focus = useTabs((tabs) => tabs.focus);
  const [path, setPath] = useState(`${folder}untitled.ts`);

  async function create() {
    const name = path.trim();
    requireEditable(name);
    await api.createFile(name, name.endsWith('.json') ? '{}\n' : '');
    return () => focus(name);
  }

  return (
    <FormDialog title="New file" action="Create" onSubmit={create}>
      <PathField path={path} onChange={setPath} />
      <p className="muted">Folders in the path are made as needed.</p>
    </FormDialog>
  );
}

export function RenameDialog({ from }: { from: string }) {
  const { api } = useSession();
  const isFile = useServer(({ files }) => files?.some(({ path }) => path === from));
  const [to, setTo] = useState(from);

  async function rename() {
    if (isFile) requireEditable(to.trim());
    if (to.trim() !== from) await api.move({ from, to: to.trim() });
  }

  return (
    <FormDialog title={`Rename ${fileName(from)}`} action="Rename" onSubmit={rename}>
      <PathField path={to} onChange={setTo} />
      <p className="muted">
        Imports and driverbench.json follow, as do a driver's simulator and spec. Modules keep running.
      </p>
    </FormDialog>
  );
}

function PathField({ path, onChange }: { path: string; onChange(path: string): void }) {
  function selectStem({ target }: FocusEvent<HTMLInputElement>) {
    const start = folderOf(path).length;
    const end = path.indexOf('.', start + 1);
    target.setSelectionRange(start, end < 0 ? path.length : end);
  }

  return (
    <label className="field">
      Path
      <input
        // biome-ignore lint/a11y/noAutofocus: the dialog would otherwise focus it and select the folder too.
        autoFocus
        required
        spellCheck={false}
        value={path}
        onFocus={selectStem}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
