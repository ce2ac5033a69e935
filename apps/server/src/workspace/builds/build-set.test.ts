import { once } from 'node:events';
import { WorkspaceBoundary } from '@driverbench/compiler';
import { runInProcess } from '@driverbench/compiler/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sampleDriver } from '../../testing/sample-driver.ts';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { testWorkspace } from '../../testing/test-workspace.ts';

const named = (name: string, answer = '1') =>
  sampleDriver(answer, { extra: `static meta = { genericName: '${name}' };` });

const numbered = (count: number, name: string) =>
  Array.from({ length: count }, (_, index) => `${name}${index}`);

test('a save costs the same among many unused files, drivers and modules, and does not wait for them', async () => {
  const modules = [
    { id: 'a', driver: 'a.ts' },
    { id: 'room', driver: 'room.ts' },
  ];
  const { root } = scratchFolder({
    'driverbench.json': { version: 1, modules },
    'a.ts': named('Display'),
    'room.ts': named('Room', "this.system.get('Display_2').answer()"),
  });
  const steps: string[] = [];
  let held: Promise<unknown> | undefined;
  const startRunner = runInProcess(async ({ name, args }) => {
    steps.push(`${name} ${JSON.stringify(args)}`);
    await held;
  });
  const { workspace, save } = await testWorkspace(root, { startRunner });
  // Every look at a file goes through this.
  const looks = vi.spyOn(WorkspaceBoundary.prototype, 'absolute');
  onTestFinished(() => looks.mockRestore());
  const costOfSave = async (answer: string) => {
    await save('a.ts', named('Display', `-${answer}`));
    steps.length = 0;
    looks.mockClear();
    await save('a.ts', named('Display', answer));
    return { steps: [...steps], looks: looks.mock.calls.length };
  };
  const alone = await costOfSave('2');
  expect(alone.steps.filter((step) => step.startsWith('check'))).toEqual([
    'check ["a.ts"]',
    'check ["room.ts"]',
  ]);

  const others = numbered(6, 'other');
  for (const id of others) await save(`${id}.ts`, named(id, "this.system.get('Lights').on()"));
  const more = [...others, ...others].map((id, index) => ({ id: `m${index}`, driver: `${id}.ts` }));
  await save('driverbench.json', { version: 1, modules: [...modules, ...more] });

  const unused = numbered(30, 'unused/').map((name) => `${name}.ts`);
  const firstStepWith = (text: string) => steps.findIndex((step) => step.includes(text));
  steps.length = 0;
  // The compiler stays on the first unused file until the save that follows them is on disk.
  held = once(workspace, 'files').then(() => once(workspace, 'files'));
  const changed = workspace.change(async () => {
    const text = Buffer.from('export const a: string = 1;');
    for (const path of unused) await workspace.files.write(path, text, () => {});
    return { changed: unused };
  });
  await Promise.all([changed, save('a.ts', named('Display', '3'))]);
  expect(firstStepWith('"a.ts"')).toBeLessThan(firstStepWith('unused/9.ts'));
  expect(workspace.diagnostics.map(({ file }) => file)).toEqual(unused.toSorted());

  expect(await costOfSave('4')).toEqual(alone);
});

test('global types reach files that do not import them, from wherever they are declared', async () => {
  const { root } = scratchFolder({
    'driverbench.json': { version: 1, modules: [{ id: 'a', driver: 'a.ts' }] },
    'a.ts': sampleDriver('1 satisfies Level'),
  });
  const { save, problems } = await testWorkspace(root);
  for (const [path, text] of [
    ['level.d.ts', 'type Level = number;'],
    ['script.ts', 'type Level = number;'],
    ['module.ts', 'export {}; declare global { type Level = number; }'],
  ] as const) {
    await save(path, text);
    expect(problems()).toEqual([]);
    await save(path, '');
    expect(problems()).toEqual(['a.ts warning types']);
  }
});
