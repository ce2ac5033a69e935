import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBetween } from './text-change.ts';

test('touches only what differs', () => {
  expect(changeBetween('let a = 1;', 'let a = 25;')).toEqual({ start: 8, end: 9, text: '25' });
});

test('turns any text into any other, without splitting a character', () => {
  // The three beyond ASCII share a first or a second surrogate.
  const text = fc.string({ unit: fc.constantFrom('a', '\n', '\u{1f600}', '\u{1f601}', '\u{1fa00}') });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const change = changeBetween(before, after);
      const parts = [before.slice(0, change.start), change.text, before.slice(change.end)];
      expect(parts.join('')).toBe(after);
      for (const part of parts) expect(part).not.toMatch(/\p{Surrogate}/u);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
