import { expect, test } from 'vitest';
import { leb128 } from './binary-rewriter.ts';
import { addFuelMetering } from './fuel.ts';

const sized = (hex: string) => Buffer.from(leb128(hex.length / 2)).toString('hex') + hex;

/** A module with one page of memory, and `run(n)`, whose instructions are given. */
function moduleOf(instructions: string) {
  const body = sized(`00${instructions.replaceAll(' ', '')}0b`);
  const sections = {
    '01': '0160017f00',
    '02': '00',
    '03': '0100',
    '05': '010001',
    '06': '00',
    '07': '010372756e0000',
    '0a': `01${body}`,
  };
  const hex = Object.entries(sections)
    .sort()
    .map(([id, content]) => id + sized(content));
  return Buffer.from(`0061736d01000000${hex.join('')}`, 'hex');
}

async function metered(instructions: string, refuel: () => number) {
  const compiled = await WebAssembly.compile(addFuelMetering(moduleOf(instructions)));
  return new WebAssembly.Instance(compiled, { fuel: { refuel } }).exports.run as (count: number) => void;
}

/** do { instructions } while (--n) */
const loop = (instructions = '') => `0340 ${instructions} 2000 4101 6b 2200 0d00 0b`;

test.each([
  ['a pass of a loop burns one unit', loop(), 10],
  ['filling 576 bytes burns nine more', loop('4100 4100 41c004 fc0b00'), 100],
  ['so does copying them', loop('4100 4100 41c004 fc0a0000'), 100],
  ['a loop around a small switch is charged', loop('0240 2000 0e01 00 00 0b'), 10],
  ["the interpreter's, around 255 cases, is not", loop(`0240 2000 0eff01 ${'00'.repeat(256)} 0b`), 0],
])('%s', async (_, instructions, expected) => {
  let refuels = 0;
  const run = await metered(instructions, () => {
    refuels++;
    return 100;
  });
  run(1000);
  expect(refuels).toBe(expected);
});

test('the host ends an endless loop by throwing', async () => {
  const run = await metered('0340 0c00 0b', () => {
    throw new Error('Out of time.');
  });
  expect(() => run(0)).toThrow('Out of time.');
});

test('what it cannot read is refused, not guessed at', () => {
  expect(() => addFuelMetering(moduleOf('fd0c'))).toThrow('instruction 0xfd');
  expect(() => addFuelMetering(moduleOf(loop()).subarray(0, -1))).toThrow('cut short');
});
