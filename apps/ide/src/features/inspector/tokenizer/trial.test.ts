import { expect, test } from 'vitest';
import { hex } from '../../../testing/traces.ts';
import { declarationOf, optionsOf, textsOf } from './option-text.ts';
import { captureOf, runTrial } from './trial.ts';

test('captures every byte that the tokeniser was given, and where the link ended', () => {
  const options = { indicator: { hex: hex('<') }, delimiter: { regex: '>+', flags: '' } };
  const result = runTrial({ options, capture: [hex('x<a>'), hex('><><b'), null, hex('<c')] });
  const capture = 'tokens' in result ? captureOf(result.tokens, result.buffer) : [];
  expect(capture.map((piece) => piece ?? '|').join('')).toBe(`${hex('x<a>><><b')}|${hex('<c')}`);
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
