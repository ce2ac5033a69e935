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

test('only a developer who calls a method that does not exist is told the restricted ones', async () => {
  const { rig } = await virtualRig();
  await rig.add(
    {
      door: { source: logic(`static restricted = ['wipe']; wipe() {} open() {}`), genericName: 'Door' },
      room: { source: logic(`relay() { return this.system.get('Door').nothing(); }`) },
    },
    [{ id: 'hall', modules: ['door', 'room'] }],
  );
  const told = async (module, method, developer) =>
    (await rig.runtime.exec(module, method, [], { name: 'panel', developer })).error.message;
  expect(await told('door', 'nothing', true)).toMatch(/It has wipe, open\.$/);
  expect(await told('door', 'nothing', false)).toMatch(/It has open\.$/);
  expect(await told('room', 'relay', false)).toMatch(/It has open\.$/);
});

test('a misspelt restricted method is an error at its line', async () => {
  const { rig } = await virtualRig();
  const { diagnostics } = await rig.add({
    subject: { source: logic(`reset() {}\nstatic restricted = ['rest'];`) },
  });
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('"rest"') }]);
});
