import { expect, test } from 'vitest';
import { BURST, REFILL_MS, WriteRateLimiter } from './driver-settings.ts';

test('allows each module a burst, and then a steady trickle', () => {
  let now = 0;
  const rateLimiter = new WriteRateLimiter(() => now);
  const taken = (id: string) =>
    Array.from({ length: 100 }, () => rateLimiter.take(id)).filter(Boolean).length;
  expect([taken('a'), taken('b')]).toEqual([BURST, BURST]);
  rateLimiter.refund('a');
  now += 2 * REFILL_MS;
  expect([taken('a'), taken('b')]).toEqual([3, 2]);
  now += 1000 * REFILL_MS;
  expect(taken('a')).toBe(BURST);
});
