import { expect, test, vi } from 'vitest';
import { Backlogs } from '../../access/token-quotas.ts';
import { SendQueue } from './send-queue.ts';

test.each([
  [true, 0],
  [false, 1],
])('a client that reads (%s) is cut off %i times', (reads, times) => {
  const terminate = vi.fn();
  const send = (_: unknown, onSent: unknown) => reads && typeof onSent === 'function' && onSent();
  const sendQueue = new SendQueue({ send, pong() {} }, new Backlogs(100_000).open(terminate));
  for (let count = 0; count < 1000 && terminate.mock.calls.length === 0; count++) sendQueue.send(['pong']);
  expect(terminate).toHaveBeenCalledTimes(times);
});
