import type { Json } from '@driverbench/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsoncDocument, jsonOf } from '../../core/jsonc-document.ts';
import { rewriteJsonc } from './jsonc-rewrite.ts';

const CASES: [string, string, Json, string][] = [
  ['changes a value', '{ "a": 1.0, /* x */ "b": 2 }', { a: 1, b: [3] }, '{ "a": 1.0, /* x */ "b": [3] }'],
  ['adds on the line', '{ "a": 1 }', { a: 1, b: { c: 2 } }, '{ "a": 1, "b": { "c": 2 } }'],
  ['adds after a comment', '{\r\n\t"a": 1 // x\r\n}', { a: 1, b: 2 }, '{\r\n\t"a": 1, // x\r\n\t"b": 2\r\n}'],
  ['keeps a trailing comma', '[\n  1,\n]', [1, 2], '[\n  1,\n  2,\n]'],
  ['opens an empty list', '{\n  "m": []\n}', { m: [{ id: 'a' }] }, '{\n  "m": [\n    { "id": "a" }\n  ]\n}'],
  ['fills an empty object', '{ "s": {} }', { s: { a: 1 } }, '{ "s": { "a": 1 } }'],
  [
    'spreads like its neighbour',
    '[\n {\n  "a": 1\n }\n]',
    [{ a: 1 }, { b: 2 }],
    '[\n {\n  "a": 1\n },\n {\n  "b": 2\n }\n]',
  ],
  ['removes a line', '[\n  // x\n  1,\n  2 // y\n]', [2], '[\n  // x\n  2 // y\n]'],
  ['removes the last', '[\n  1, // x\n  2\n]', [1], '[\n  1 // x\n]'],
  ['removes within a line', '["a", "b", "c", "d"]', ['b', 'c'], '["b", "c"]'],
  ['removes by id', '[{ "id": 1 }, { "id": 2 /* x */ }]', [{ id: 2 }], '[{ "id": 2 /* x */ }]'],
  ['removes each repeat', '{ "a": 1, "b": 2, "a": 3 }', { b: 2 }, '{ "b": 2 }'],
  ['changes the repeat that counts', '{ "a": 1, "a": 2 }', { a: 3 }, '{ "a": 1, "a": 3 }'],
  ['leaves no shadowed secret', '{ "$a": "x", "$a": "y" }', { $a: 'z' }, '{ "$a": "z" }'],
];
test.each(CASES)('%s', (_, before, wanted, after) => {
  expect(rewriteJsonc(before, wanted)).toBe(after);
});

test('turns any document into any other, whatever lies between its tokens', () => {
  const { value } = fc.letrec<{ value: Json }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, 'a', '// ,]'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('id', 'a', '$b'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const gaps = fc.array(fc.constantFrom('', ' ', '\n\t', '\r\n', '\r', '/* , */', ' // ]\n'), {
    minLength: 1,
  });
  fc.assert(
    fc.property(value, value, gaps, (old, wanted, between) => {
      const tokens = JSON.stringify(old).match(/"[^"]*"|\w+|./g) ?? [];
      const text = rewriteJsonc(
        tokens.map((token, at) => token + between[at % between.length]).join(''),
        wanted,
      );
      expect([new JsoncDocument('', text).syntaxError, jsonOf(text)]).toEqual([undefined, wanted]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
