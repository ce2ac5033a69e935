import { expect, test } from 'vitest';
import { after, hex, start } from '../../../testing/traces.ts';
import { captureOf } from './capture.ts';
import { declarationOf, optionsOf, textsOf } from './option-text.ts';
import { runTrial } from './trial.ts';

test('captures every byte that the tokeniser was given, and where the link ended', () => {
  const options = { indicator: { hex: hex('<') }, delimiter: { regex: '>+', flags: '' } };
  const result = runTrial({ options, capture: [hex('x<a>'), hex('><><b'), null, hex('<c')] });
  const capture = 'tokens' in result ? captureOf(result.tokens, result.buffer) : [];
  expect(capture.map((piece) => piece ?? '|').join('')).toBe(`${hex('x<a>><><b')}|${hex('<c')}`);
});

test('tries a gap against the pauses between reads, even those inside a frame', () => {
  const trace = after(start, [
    { type: 'rx', data: hex('cd') },
    { type: 'buffer', keep: 0, append: hex('cd'), cause: 1 },
    // Events come 10 ms apart, so these make a pause of 70 ms.
    ...Array(5).fill({ type: 'timer', schedule: 'every 10 ms' }),
    { type: 'rx', data: hex('abc') },
    { type: 'frame', data: hex('cdab'), cause: 8 },
    { type: 'buffer', keep: 0, append: hex('c'), cause: 8 },
    { type: 'rx', data: hex('d') },
    { type: 'buffer', keep: 1, append: hex('d'), cause: 11 },
  ]);
  const capture = captureOf(trace.tokens, hex('cd'), trace.history);
  const cutWith = (texts: object) => runTrial({ options: optionsOf({ ...textsOf({}), ...texts }), capture });
  const abcd = { type: 'frame', data: hex('abcd') };
  expect(cutWith({ msgLength: '4', gap: '50ms' })).toMatchObject({ tokens: [{ reason: 'gap' }, abcd] });
  expect(cutWith({ gap: '50' })).toMatchObject({ tokens: [{ type: 'frame', data: hex('cd') }, abcd] });
  expect(cutWith({ gap: '200' })).toMatchObject({ tokens: [{ data: hex('cdabcd') }] });
});

test("gives the tokeniser's own reasons for refusing options", () => {
  const problemOf = (texts: object) =>
    runTrial({ options: optionsOf({ ...textsOf({}), ...texts }), capture: [] }).problem;
  expect(problemOf({ delimiter: ';', msgLength: '4' })).toContain('Keep only one');
  expect(problemOf({ delimiter: '/(/' })).toContain('Invalid regular expression');
  expect(() => problemOf({ minLength: 'x' })).toThrow('minLength must be a whole number');
});

test('options survive being typed, and can be pasted into a driver', () => {
  const options = {
    indicator: { hex: hex("/'/") },
    delimiter: { regex: '\\r\\n?', flags: 'i' },
    minLength: 2,
  };
  expect(optionsOf(textsOf(options))).toEqual(options);
  expect(declarationOf(options)).toBe(
    String.raw`static tokenize = { indicator: '/\'/', delimiter: /\r\n?/i, minLength: 2 };`,
  );
});
