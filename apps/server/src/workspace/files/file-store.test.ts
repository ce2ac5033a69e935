import { appendFileSync, closeSync, openSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Vault } from '../../access/secrets/vault.ts';
import { failure } from '../../core/failure.ts';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { DefinitionEditor } from '../editing/definition-editor.ts';
import { FileHistory, HISTORY_LIMITS } from '../history/file-history.ts';
import { LiveWorkspace } from '../live-workspace.ts';
import { etagOf, FileStore, type Precondition } from './file-store.ts';
import { PlaceholderFiles } from './placeholder-files.ts';

const FILE = 'driverbench.json';
const ORIGINAL = '{ "version": 1, "modules": [{ "id": "a", "driver": "a.ts" }] }\n';
const always = () => {};
const ifUnchanged =
  (bytes: Uint8Array): Precondition =>
  (etag) => {
    if (etag !== etagOf(bytes)) throw failure('caller', 'file-changed', 'It changed.');
  };

/** A store with its history, and no watcher: only the store can tell of what another program wrote. */
async function open() {
  const folder = scratchFolder({ [FILE]: ORIGINAL });
  const store = new FileStore(folder.root);
  const history = new FileHistory(folder.root, new PlaceholderFiles(folder.root, store), expect.unreachable);
  store.on('written', (version) => history.noteWritten(version));
  store.on('overwritten', (version) => history.keepOverwritten(version));
  onTestFinished(() => store.close().then(() => history.close()));
  const record = async () => {
    await store.refresh(FILE);
    await history.record(store.list(), new Map());
  };
  await record();
  const kept = async () =>
    (await Promise.all((await history.versions(FILE)).map(({ id }) => history.text(FILE, id)))).join('\n');
  return { ...folder, file: join(folder.root, FILE), store, record, kept };
}

/** Does `edit` just after the precondition has passed for the given time. */
function editingAt(turn: number, edit: () => void, precondition: Precondition = always): Precondition {
  let calls = 0;
  return (etag) => {
    precondition(etag);
    if (++calls === turn) edit();
  };
}

const actions = {
  write: (store: FileStore, precondition: Precondition) => store.write(FILE, Buffer.from('{}'), precondition),
  remove: (store: FileStore, precondition: Precondition) => store.remove(FILE, precondition),
};

test.each(['write', 'remove'] as const)(
  '%s refuses if the file changes after the first check',
  async (name) => {
    const { store, file, read } = await open();
    const edit = editingAt(1, () => appendFileSync(file, '// by hand'), ifUnchanged(Buffer.from(ORIGINAL)));
    await expect(actions[name](store, edit)).rejects.toThrow('It changed.');
    expect(read(FILE)).toBe(`${ORIGINAL}// by hand`);
  },
);

// Windows replaces no file that is open.
const posixTest = test.skipIf(process.platform === 'win32');

posixTest.each(['write', 'remove'] as const)('%s keeps what arrives after the last check', async (name) => {
  const { store, file, kept } = await open();
  const slowWriter = openSync(file, 'a');
  onTestFinished(() => closeSync(slowWriter));
  await actions[name](
    store,
    editingAt(2, () => appendFileSync(file, '// just before')),
  );
  expect(await kept()).toContain('// just before');
  writeSync(slowWriter, '// just after');
  await expect.poll(kept).toContain('// just after');
});

posixTest('a file that an editor renames into place during the last check is kept', async () => {
  const { store, file, write, kept } = await open();
  write({ [`${FILE}.new`]: '// by hand' });
  await actions.write(
    store,
    editingAt(2, () => renameSync(`${file}.new`, file)),
  );
  expect(await kept()).toContain('// by hand');
});

test('what either writer overwrote outlasts the limit on versions, without its secrets', async () => {
  const { store, write, record, kept } = await open();
  write({ [FILE]: Buffer.from('{ "$pin": "hunter2" } // Café', 'latin1') });
  await store.write(FILE, Buffer.from('// acknowledged'), always);
  write({ [FILE]: '// from a stale copy' });
  for (let turn = 0; turn <= HISTORY_LIMITS.perFile; turn++) {
    await record();
    write({ [FILE]: `// ${turn}` });
  }
  const texts = await kept();
  expect(texts).toMatch(/acknowledged.*Café/s);
  expect(texts).not.toMatch(/hunter2|stale|modules/);
});

test('a change to a definition is made again to what another program wrote meanwhile', async () => {
  const { root, file, read } = await open();
  const workspace = new LiveWorkspace({ root, runtime: { on() {} }, declarations: {} });
  const handEdits = ['// one\n', '// two\n'];
  const edit = async (change) => {
    await workspace.rewrite(async (draft) => {
      await change(draft);
      appendFileSync(file, handEdits.shift() ?? '');
    });
    return { reloaded: [], diagnostics: [] };
  };
  const editor = new DefinitionEditor({ draft: () => workspace.draft(), edit }, new Vault(root, {}));
  await editor.change('modules', 'a', (view) => ({ ...view, name: 'Amp' }));
  expect(read(FILE)).toMatch(/"name": "Amp".*one.*two/s);
});
