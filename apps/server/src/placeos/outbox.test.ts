import { expect, test, vi } from 'vitest';
import { Outbox } from './outbox.ts';

test.each([
  [true, 0],
  [false, 1],
])('a client that reads (%s) is cut off %i times', (reads, times) => {
  const terminate = vi.fn();
  const send = (_: unknown, onSent: unknown) => reads && typeof onSent === 'function' && onSent();
  const outbox = new Outbox({ send, pong() {}, terminate }, 100_000);
  for (let count = 0; count < 1000 && terminate.mock.calls.length === 0; count++) outbox.send(['pong']);
  expect(terminate).toHaveBeenCalledTimes(times);
});
