import { expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { virtualRig } from '../testing/rig.ts';

/** A signature, arguments that fit it, and arguments that do not with what is said of them. */
const CASES: [string, unknown[][], [unknown[], string][]][] = [
  ['', [[]], [[[1], 'takes no arguments, and was given 1']]],
  [
    'on: boolean',
    [[true], [false]],
    [
      [['true'], 'on must be a boolean, not a string.'],
      [[], 'on is missing'],
      [[null], 'not null'],
      [[true, 1], 'at most 1 argument (on)'],
    ],
  ],
  ['level = 5, name?: string', [[], [1], [null, 'a']], [[[1, 2], 'name must be a string, not a number.']]],
  ['level: number | undefined', [[], [0]], [[['0'], 'level must be a number']]],
  ['level: number | null', [[null], [-1.5]], [[[], 'level is missing']]],
  ["mode: 'a' | 'b'", [['b']], [[['c'], 'mode must be "a" or "b".']]],
  ['input: Input', [[31]], [[[12], 'input must be 31 or 11.']]],
  ["name: 'a' | (string & {}), gain: number & { unit: 'dB' }", [['z', 1]], [[['z', 'y'], 'gain must be']]],
  ['first: string, ...bytes: number[]', [['a'], ['a', 1, 2]], [[['a', 1, 'x'], 'bytes[1] must be a number']]],
  [
    'at: readonly [number, string?]',
    [[[1]], [[1, 'a']]],
    [
      [[[]], 'at[0] is missing'],
      [[[1, 'a', 2]], 'at most 2'],
    ],
  ],
  ['list: [string, ...number[], boolean]', [[['a', true]], [['a', 1, true]]], [[[[1]], 'list[0] must be']]],
  [
    'to: { x: number; tags?: string[] } & { y?: 1 }',
    [[{ x: 1 }], [{ x: 1, tags: [], extra: 1 }]],
    [
      [[{}], 'to.x is missing'],
      [[{ x: 1, tags: [2] }], 'to.tags[0] must be a string'],
      [[[]], 'to must be an object, not an array.'],
    ],
  ],
  ['levels: Record<string, number>', [[{}], [{ a: 1 }]], [[[{ a: '1' }], 'levels.a must be a number']]],
  ["step: { go: 'up' } | { wait: number }", [[{ wait: 1 }]], [[[{ go: 1 }], 'step fits none of its types']]],
  ['tree: Tree', [[{ kids: [{ kids: [{ kids: [{ kids: [] }] }] }] }]], [[[{ kids: [1] }], 'tree.kids[0]']]],
  ['a, b: any, c: unknown', [[], [null, {}, 'x']], []],
  ['a: Uint8Array | string, b: {}, c: ArrayLike<string>, d: Date', [[[1], 1, 'text', '2026']], []],
];

const source = `${logic(`
  ${CASES.map(([signature], index) => `m${index}(${signature}) {}`).join('\n')}
  skip(a = 5, b: number | null = 6, c?: string) { return [a, b, c === undefined]; }`)}
  enum Input { Hdmi = 31, Vga = 11 } interface Tree { kids: Tree[] }`;

test('arguments are checked against the signature, and a refusal names the bad one', async () => {
  const { rig } = await virtualRig();
  await rig.add({ subject: { source } });
  const exec = (method: string, args) => rig.runtime.exec('subject', method, args);

  for (const [index, [signature, good, bad]] of CASES.entries()) {
    for (const args of good)
      expect(await exec(`m${index}`, args), signature).toEqual({ ok: true, value: null });
    for (const [args, message] of bad) {
      expect(await exec(`m${index}`, args), signature).toMatchObject({
        error: { code: 'invalid-arguments', owner: 'caller', message: expect.stringContaining(message) },
      });
    }
  }

  expect((await exec('skip', ['1', 2, 3])).error.fields).toEqual({
    a: 'a must be a number, not a string.',
    c: 'c must be a string, not a number.',
  });
  expect(await exec('skip', [null, null, null])).toEqual({ ok: true, value: [5, null, true] });
});
