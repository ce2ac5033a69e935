import { expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { virtualRig } from '../testing/rig.ts';

test("restricted methods, a parent's included, are for developers alone", async () => {
  const { rig } = await virtualRig();
  const source = `
    import { LogicDriver } from 'driverbench/driver';
    class Parent extends LogicDriver { static restricted = ['reset']; reset() {} open() {} }
    export default class Child extends Parent { static restricted = ['wipe']; wipe() {} }`;
  await rig.add({ subject: { source } });

  const codesFor = (developer) =>
    Promise.all(
      ['open', 'reset', 'wipe'].map(
        async (method) =>
          (await rig.runtime.exec('subject', method, [], { name: 'panel', developer })).error?.code,
      ),
    );
  expect(await codesFor(false)).toEqual([undefined, 'method-restricted', 'method-restricted']);
  expect(await codesFor(true)).toEqual([undefined, undefined, undefined]);
});

test('a misspelt restricted method is an error at its line', async () => {
  const { rig } = await virtualRig();
  const { diagnostics } = await rig.add({
    subject: { source: logic(`reset() {}\nstatic restricted = ['rest'];`) },
  });
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('"rest"') }]);
});
