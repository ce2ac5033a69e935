import { expect, test } from 'vitest';
import { BURST, REFILL_MS, WriteAllowance } from './write-allowance.ts';

test('allows each module a burst, and then a steady trickle', () => {
  let now = 0;
  const allowance = new WriteAllowance(() => now);
  const taken = (id: string) => Array.from({ length: 100 }, () => allowance.take(id)).filter(Boolean).length;
  expect([taken('a'), taken('b')]).toEqual([BURST, BURST]);
  allowance.giveBack('a');
  now += 2 * REFILL_MS;
  expect([taken('a'), taken('b')]).toEqual([3, 2]);
  now += 1000 * REFILL_MS;
  expect(taken('a')).toBe(BURST);
});
