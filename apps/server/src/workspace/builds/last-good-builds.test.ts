import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sampleDriver, workspaceOf } from '../../testing/sample-driver.ts';
import { type Files, scratchFolder } from '../../testing/scratch-folder.ts';
import { testWorkspace } from '../../testing/test-workspace.ts';

const BUILDS = '.driverbench/builds';
const BROKEN = sampleDriver('2', { extra: 'a = ;' });
const THROWING = sampleDriver('2', { extra: 'a = this.fail();' });
const WARNING = /^warn: .* its last good build is running/;

function site(files: Files) {
  const folder = scratchFolder(files);
  return {
    ...folder,
    start: () => testWorkspace(folder.root),
    kept: () => readdirSync(join(folder.root, BUILDS)),
  };
}

test('a driver that does not build, or does not load, starts from its last good build until it is mended', async () => {
  const { start } = site({
    'driverbench.json': workspaceOf('a', 'b'),
    'drivers/a.ts': sampleDriver('0'),
    'drivers/b.ts': sampleDriver('1'),
  });
  const first = await start();
  await first.save('drivers/a.ts', sampleDriver('1'));
  await first.save('drivers/a.ts', BROKEN);
  await first.save('drivers/b.ts', THROWING);
  await first.close();

  const { exec, problems, logOf, save } = await start();
  expect([await exec('a', 'answer'), await exec('b', 'answer')]).toEqual([1, 1]);
  expect(problems()).toEqual([
    'drivers/a.ts error build',
    'drivers/a.ts warning load',
    'drivers/b.ts error load',
    'drivers/b.ts warning load',
  ]);
  expect((await logOf('a')).filter((line) => WARNING.test(line))).toEqual([
    expect.stringContaining('Unexpected ";"'),
  ]);
  expect(await logOf('b')).toContainEqual(expect.stringMatching(/last good build.*on purpose/));

  for (const text of [THROWING, BROKEN]) {
    await save('drivers/a.ts', text);
    expect([await exec('a', 'answer'), problems()]).toEqual([
      1,
      expect.arrayContaining(['drivers/a.ts warning load']),
    ]);
  }
  for (const id of ['a', 'b']) await save(`drivers/${id}.ts`, sampleDriver('3'));
  expect([await exec('a', 'answer'), await exec('b', 'answer'), problems()]).toEqual([3, 3, []]);
});

test('a simulator has one too, and a driver that was changed meanwhile starts from its file', async () => {
  const driver = (answer: number) => `import { DeviceDriver } from 'driverbench/driver';
    export default class extends DeviceDriver { answer() { return ${answer}; } }`;
  const { start, write } = site({
    'driverbench.json': { version: 1, modules: [{ id: 'd', driver: 'd.ts', simulate: true }] },
    'd.ts': driver(1),
    'd.sim.ts': "import { simulator } from 'driverbench/simulator';\nsimulator();",
  });
  await (await start()).close();
  write({ 'd.ts': driver(2), 'd.sim.ts': "throw new Error('on purpose');\nexport {};" });

  const { exec, problems, logOf } = await start();
  expect(await exec('d', 'answer')).toBe(2);
  expect(problems()).toEqual(['d.sim.ts error load', 'd.sim.ts warning load']);
  expect(await logOf('d')).toContainEqual(expect.stringMatching(WARNING));
});

test('a kept build follows its file, is never what a spec gets, and goes with its last module', async () => {
  const { start, kept } = site({ 'driverbench.json': workspaceOf('a'), 'drivers/a.ts': sampleDriver('1') });
  const first = await start();
  const { workspace } = first;
  await first.save('drivers/a.ts', BROKEN);
  await workspace.change(async () => {
    await workspace.files.rename('drivers/a.ts', 'z.ts');
    const modules = [{ id: 'a', driver: 'z.ts' }];
    await workspace.files.write(
      'driverbench.json',
      Buffer.from(JSON.stringify({ version: 1, modules })),
      () => {},
    );
    return {
      changed: ['drivers/a.ts', 'z.ts', 'driverbench.json'],
      moves: new Map([['drivers/a.ts', 'z.ts']]),
    };
  });
  await first.close();
  expect(kept()).toHaveLength(1);

  const second = await start();
  expect(await second.runtime.exec('a', 'fail', [])).toMatchObject({
    error: { source: { file: 'z.ts', line: 5 } },
  });
  expect(await second.workspace.build('z.ts')).toMatchObject({ ok: false });
  await second.save('driverbench.json', workspaceOf());
  await second.close();
  expect(kept()).toEqual([]);
});

test('a kept build that is damaged, newer, unloadable or of a deleted file is not used', async () => {
  const ids = ['damaged', 'newer', 'unloadable', 'deleted'];
  const drivers = (text: string) => Object.fromEntries(ids.map((id) => [`drivers/${id}.ts`, text]));
  const { root, start, write, read, kept } = site({
    'driverbench.json': workspaceOf(...ids),
    ...drivers(sampleDriver('1')),
  });
  await (await start()).close();
  for (const name of kept()) {
    const file = JSON.parse(read(`${BUILDS}/${name}`));
    const spoilt: Files = {
      'drivers/damaged.ts': JSON.stringify(file).slice(0, 99),
      'drivers/newer.ts': { ...file, version: 2 },
      'drivers/unloadable.ts': { ...file, build: { ...file.build, code: 'throw 1' } },
    };
    write({ [`${BUILDS}/${name}`]: spoilt[file.path] ?? file });
  }
  write(drivers(BROKEN));
  rmSync(join(root, 'drivers/deleted.ts'));

  const { runtime, problems, save, exec } = await start();
  expect((await runtime.list()).map(({ status }) => status)).toEqual(ids.map(() => 'faulted'));
  expect(problems().filter((line) => line.includes('warning'))).toEqual([]);
  await save('drivers/damaged.ts', sampleDriver('3'));
  expect(await exec('damaged', 'answer')).toBe(3);
});
