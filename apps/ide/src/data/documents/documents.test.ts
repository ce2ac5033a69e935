import { expect, test, vi } from 'vitest';
import { memoryStorage } from '../../testing/memory-storage.ts';
import { ApiError } from '../server/api.ts';
import { Documents, documentOf, isInConflict } from './documents.ts';
import { Drafts } from './drafts.ts';

const PATH = 'drivers/a.ts';
const version = (text: string) => ({ text, etag: `"${text}"` });

/** One file that reads `first`, on a disk that the test can change. */
async function setUp() {
  const disk: { text?: string } = { text: 'first' };
  const api = {
    async readFile() {
      if (disk.text === undefined) throw new ApiError(404, 'No such file.');
      return version(disk.text);
    },
    writeFile: vi.fn(async (_: string, text: string, ifMatch?: string) => {
      if (ifMatch !== undefined && ifMatch !== `"${disk.text}"`) throw new ApiError(412, 'It has changed.');
      disk.text = text;
      return { reloaded: [], diagnostics: [], etag: version(text).etag };
    }),
  };
  const documents = new Documents(api, new Drafts([memoryStorage()]));
  const sync = () => documents.sync(disk.text === undefined ? [] : [{ path: PATH, ...version(disk.text) }]);
  await sync();
  return { disk, api, documents, sync, transfer: () => documents.store.getState().transfers.get(PATH) };
}

test('a file with no edits follows the disk, and goes when it is deleted', async () => {
  const { disk, documents, sync } = await setUp();
  disk.text = 'second';
  await sync();
  expect(documents.get(PATH)).toEqual(documentOf(version('second')));

  disk.text = undefined;
  await sync();
  expect(documents.get(PATH)).toBeUndefined();
});

test('a save over a change not yet heard of keeps both texts, until the user chooses', async () => {
  const { disk, documents, transfer } = await setUp();
  documents.edit(PATH, 'mine');
  disk.text = 'theirs';

  await documents.save(PATH);
  await documents.save(PATH);
  expect(transfer()).toEqual({ phase: 'conflict' });
  expect(documents.get(PATH)).toEqual({ text: 'mine', base: version('first'), disk: version('theirs') });
  expect(disk.text).toBe('theirs');

  await documents.save(PATH, { overwrite: true });
  expect(disk.text).toBe('mine');
});

test('overwriting replaces only the change that the user has seen', async () => {
  const { disk, documents, sync } = await setUp();
  documents.edit(PATH, 'mine');
  disk.text = 'seen';
  await sync();
  disk.text = 'unseen';

  await documents.save(PATH, { overwrite: true });
  expect(disk.text).toBe('unseen');
  expect(documents.get(PATH)).toMatchObject({ text: 'mine', disk: version('unseen') });
});

test('edits outlive the deletion of their file, and can bring it back', async () => {
  const { disk, documents, sync } = await setUp();
  documents.edit(PATH, 'mine');
  disk.text = undefined;
  await sync();

  await documents.save(PATH, { overwrite: true });
  expect(disk.text).toBe('mine');
});

test('typing during a save is kept, and the news of that save is no conflict', async () => {
  const { disk, api, documents, sync } = await setUp();
  let conflicts = 0;
  documents.store.subscribe((state) => {
    conflicts += [...state.documents.values()].filter(isInConflict).length;
  });
  let synced: Promise<void> | undefined;
  api.writeFile.mockImplementationOnce(async (_, text) => {
    disk.text = text;
    documents.edit(PATH, 'saved, and more');
    synced = sync();
    await new Promise((resolve) => setTimeout(resolve));
    return { reloaded: [], diagnostics: [], etag: version(text).etag };
  });

  documents.edit(PATH, 'saved');
  await documents.save(PATH);
  await synced;
  expect(documents.get(PATH)).toEqual({ ...documentOf(version('saved')), text: 'saved, and more' });
  expect(conflicts).toBe(0);
});

test('a failed save keeps the text and the reason', async () => {
  const { api, documents, transfer } = await setUp();
  api.writeFile.mockRejectedValueOnce(new ApiError(507, 'The disk is full.'));
  documents.edit(PATH, 'mine');

  await documents.save(PATH);
  expect(transfer()).toEqual({ phase: 'save-failed', reason: 'The disk is full.' });
  expect(documents.drafts.restore().get(PATH)?.text).toBe('mine');
});

test('edits and their draft follow a rename', async () => {
  const { documents } = await setUp();
  documents.edit(PATH, 'mine');
  documents.follow(new Map([[PATH, 'drivers/b.ts']]));

  expect([...documents.store.getState().documents]).toEqual([
    ['drivers/b.ts', { ...documentOf(version('first')), text: 'mine' }],
  ]);
  expect([...documents.drafts.restore().keys()]).toEqual(['drivers/b.ts']);
});
