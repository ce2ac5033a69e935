import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_TOKEN_READS, MAX_TOKEN_SOCKETS } from '../core/limits.ts';
import { Backlogs, TokenQuotas } from './token-quotas.ts';

test('a quota refuses what is beyond it, until some is given back', () => {
  const { sockets } = new TokenQuotas();
  const release = sockets.take(MAX_TOKEN_SOCKETS);
  expect(() => sockets.take()).toThrow('A token may have 2000 sockets');
  release();
  sockets.take();
  expect(sockets.used).toBe(1);
});

test('only a few reads run at once, and one that fails gives up its turn', async () => {
  const { reads } = new TokenQuotas();
  const running = { now: 0, most: 0 };
  const read = async () => {
    running.most = Math.max(running.most, ++running.now);
    await new Promise(setImmediate);
    running.now--;
    throw new Error('on purpose');
  };
  await Promise.allSettled(Array.from({ length: 50 }, () => reads.run(read)));
  expect(running).toEqual({ now: 0, most: MAX_TOKEN_READS });
});

test('reads that never end do not keep the rest waiting for ever', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { reads } = new TokenQuotas();
  for (let count = 0; count < MAX_TOKEN_READS; count++) void reads.run(() => new Promise(() => {}));
  const read = vi.fn();
  void reads.run(read);
  await vi.advanceTimersByTimeAsync(4000);
  expect(read).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(2000);
  expect(read).toHaveBeenCalledOnce();
});

test('when backlogs together are too large, the one that has gone longest without reading is cut off', () => {
  const backlogs = new Backlogs(100, 150);
  const cutOff: string[] = [];
  const [reading, stalled, late] = ['reading', 'stalled', 'late'].map((name) =>
    backlogs.open(() => cutOff.push(name)),
  );
  reading.add(70);
  stalled.add(50);
  reading.remove(1);
  late.add(60);
  expect(cutOff).toEqual(['stalled']);

  stalled.add(1000);
  reading.remove(69);
  late.remove(60);
  late.add(140);
  expect(cutOff).toEqual(['stalled']);
  late.add(1);
  expect(cutOff).toEqual(['stalled', 'late']);
});
