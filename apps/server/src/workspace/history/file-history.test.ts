import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { FileHistory, HISTORY_LIMITS, versionsToDrop } from './file-history.ts';

const FOLDER = '.driverbench/history';

function open(root: string) {
  const disk = { text: '', etag: '' };
  const errors: unknown[] = [];
  const asItIs = async (_: string, text: string) => text;
  const files = { read: async () => disk, hideSecrets: asItIs, hideUriPasswords: asItIs };
  const history = new FileHistory(root, files, (error) => errors.push(error));
  const save = (text: string) =>
    history.record([Object.assign(disk, { path: 'a.ts', text, etag: text })], new Map());
  const texts = async () =>
    Promise.all((await history.versions('a.ts')).map(({ id }) => history.text('a.ts', id)));
  return { save, texts, errors };
}

test('outlives the server, and takes in what changed meanwhile', async () => {
  const { root } = scratchFolder({});
  await open(root).save('one');
  await open(root).save('one');
  const { save, texts } = open(root);
  await save('two');
  expect(await texts()).toEqual(['two', 'one']);
});

test('takes the oldest versions off the disk', async () => {
  const { root } = scratchFolder({});
  const { save, texts } = open(root);
  for (let turn = 0; turn <= HISTORY_LIMITS.perFile; turn++) await save(String(turn));
  expect((await texts()).at(-1)).toBe('1');
  expect(readdirSync(join(root, FOLDER))).toHaveLength(HISTORY_LIMITS.perFile + 1);
});

test.each(['{', '{"version":2}'])(
  'sets the index %s aside with its texts, and starts again',
  async (index) => {
    const folder = scratchFolder({ [`${FOLDER}/index.json`]: index, [`${FOLDER}/1`]: 'old' });
    const { save, texts } = open(folder.root);
    await save('new');
    expect(await texts()).toEqual(['new']);
    const aside = readdirSync(join(folder.root, '.driverbench')).find((name) => name.includes('unreadable'));
    expect(folder.read(`.driverbench/${aside}/1`)).toBe('old');
  },
);

test('reports a folder that it cannot use, and does not fail the save', async () => {
  const { save, errors } = open(scratchFolder({ [FOLDER]: 'in the way' }).root);
  await save('one');
  expect(errors).toHaveLength(1);
});

const VERSIONS = ['deleted', 'a', 'a', 'a'].map((path, id) => ({ id, path, bytes: 10 }));

test.each([
  [{}, []],
  [{ perFile: 2 }, [1]],
  [{ versions: 2 }, [2, 1]],
  [{ bytes: 35 }, [1]],
  [{ bytes: 10 }, [0, 2, 1]],
])('under the limits %o, it drops %o', (limits, ids) => {
  expect([...versionsToDrop(VERSIONS, { ...HISTORY_LIMITS, ...limits })].map(({ id }) => id)).toEqual(ids);
});
