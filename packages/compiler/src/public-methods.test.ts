import { expect, test } from 'vitest';
import { scratchWorkspace } from './testing/scratch-workspace.ts';

async function methodsOf(body: string, preamble = '', base = 'DeviceDriver') {
  const { built } = scratchWorkspace({
    'base.ts': `import { DeviceDriver } from 'driverbench/driver';
      export abstract class Base<T> extends DeviceDriver<{ a: T }> { inherited(value: T) {} protected guarded() {} }`,
    'driver.ts': `import { DeviceDriver } from 'driverbench/driver'; import { Base } from './base.ts';
      ${preamble}
      export default class extends ${base} { ${body} }`,
  });
  return (await built()).methods;
}

test('lists public methods and nothing else', async () => {
  const methods = await methodsOf(
    `power() {} arrow = () => {}; get() {} 'with space'() {}
    private hidden() {} protected kept() {} #secret() {} static make() {} private quiet = () => {};
    get level() { return () => 1; } count = 1; [key]() {}
    send() {} signalStatus() {}
    onLoad() {} onUpdate() {} onUnload() {} connected() {} disconnected() {} received() {}`,
    'declare const key: unique symbol;',
    'Base<number>',
  );
  expect(methods.map(({ name }) => name)).toEqual(['power', 'arrow', 'get', 'with space', 'inherited']);
  expect(methods.at(-1)?.parameters).toMatchObject([{ type: 'number' }]);
});

test('sees through a mixin', async () => {
  const mixin =
    'const mute = <T extends new (...a: any[]) => object>(b: T) => class extends b { mute() {} };';
  const methods = await methodsOf('send() {}', mixin, 'mute(DeviceDriver)');
  expect(methods.map(({ name }) => name)).toEqual(['mute']);
});

test('carries documentation', async () => {
  const methods = await methodsOf(`
    /**
     * Set the volume.
     * @param level - From 0 to 100.
     */
    volume(level: number) {}`);
  const level = { name: 'level', type: 'number', input: { kind: 'number' }, optional: false, rest: false };
  expect(methods).toEqual([
    {
      name: 'volume',
      doc: 'Set the volume.',
      parameters: [{ ...level, accepts: { kind: 'number' }, doc: 'From 0 to 100.' }],
    },
  ]);
});

const choice = (...choices: [string, unknown][]) => ({
  input: { kind: 'choice', choices: choices.map(([label, value]) => ({ label, value })) },
});

test.each([
  ['on = true', { input: { kind: 'boolean' }, default: true, optional: true }],
  ['on?: boolean', { input: { kind: 'boolean' }, type: 'boolean', optional: true }],
  ['gain = -1.5', { input: { kind: 'number' }, default: -1.5 }],
  ['gain = STEP', { default: 5 }],
  ["name = 'a'", { input: { kind: 'string' }, default: 'a' }],
  ['input = Input.Vga', { ...choice(['Hdmi', 31], ['Vga', 11]), default: 11 }],
  ['mode: Mode', { ...choice(['z', 'z'], ['string', 'string'], ['0', 0]), type: 'Mode' }],
  ["mode?: 'auto' | false", choice(['auto', 'auto'], ['false', false])],
  ['id: string | number', { input: { kind: 'json' } }],
  ['{ a } = { a: [1, null] }', { name: 'argument1', input: { kind: 'json' }, default: { a: [1, null] } }],
  ['...bytes: number[]', { input: { kind: 'json' }, rest: true, optional: true }],
])('describes the parameter %s', async (parameter, expected) => {
  const preamble = "const STEP = 5; enum Input { Hdmi = 31, Vga = 11 } type Mode = 'z' | 'string' | 0;";
  const [method] = await methodsOf(`run(${parameter}) {}`, preamble);
  expect(method?.parameters).toMatchObject([expected]);
});

test('gives no default for a computed one, and describes overloads by their implementation', async () => {
  const [run, set] = await methodsOf(
    'run(at = [Date.now()]) {} set(a: 1): void; set(a: 2, b: string): void; set(a: number, b?: string) {}',
  );
  expect(run?.parameters[0]).not.toHaveProperty('default');
  expect(set?.parameters).toMatchObject([{ type: 'number' }, { optional: true }]);
});
