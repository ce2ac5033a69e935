import { expect, onTestFinished, test, vi } from 'vitest';
import { TokenQuotas } from '../access/token-quotas.ts';
import { MAX_TOKEN_READS } from '../core/limits.ts';
import { TraceFeeds } from './trace-feed.ts';

/** A runtime with the one module `a`, whose requests wait until the test answers them. */
function watchedRuntime() {
  const trace = Symbol();
  const requests: { after?: number; answer(seq: number): void }[] = [];
  const feeds = new TraceFeeds({
    traceOf: (id) => (id === 'a' ? trace : undefined),
    follow: (module, after) =>
      new Promise((resolve) => {
        const answer = (seq) => resolve({ ok: true, value: { module, events: [{ seq }], missed: 0 } });
        requests.push({ after, answer });
      }),
  });
  const client = { session: { name: 'wall', role: 'viewer' }, quotas: new TokenQuotas(), fail: vi.fn() };
  const watch = (module: string, send) => {
    const controller = new AbortController();
    onTestFinished(() => controller.abort());
    feeds.start({ client, module, send, signal: controller.signal });
    return controller;
  };
  return { requests, client, watch };
}

test('watches take turns for their snapshots, and then share each request', async () => {
  const { requests, watch } = watchedRuntime();
  const send = vi.fn((_, acknowledge) => acknowledge());
  for (let count = 0; count < 12; count++) {
    watch('missing', send);
    watch('a', send).abort();
    watch('a', send);
  }
  const snapshots = () => requests.filter(({ after }) => after === undefined);
  await expect.poll(snapshots).toHaveLength(MAX_TOKEN_READS);

  await expect
    .poll(() => {
      for (const { answer } of snapshots()) answer(1);
      return send.mock.calls.length;
    })
    .toBe(12);
  expect(snapshots().length).toBeLessThanOrEqual(12 + MAX_TOKEN_READS);
  await expect.poll(() => requests.filter(({ after }) => after === 1)).toHaveLength(1);
});

test('an exception in sending fails the client, and gives its watch back', async () => {
  const { requests, client, watch } = watchedRuntime();
  watch('a', () => {
    throw new RangeError('Invalid string length');
  });
  await expect.poll(() => requests).toHaveLength(1);
  requests[0].answer(1);
  await expect.poll(() => [client.fail.mock.calls.length, client.quotas.watches.used]).toEqual([1, 0]);
});
