import type { Json } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { createCallLog, MAX_CALLS } from './call-log.ts';

test('calls keep the order in which they were made, and a busy module displaces only its own', async () => {
  let finishSlow = (_: Json) => {};
  const slow = new Promise<Json>((resolve) => {
    finishSlow = resolve;
  });
  const log = createCallLog({
    invoke: (_, method) => (method === 'slow' ? slow : Promise.reject(new Error('Refused'))),
  });
  const invoke = (module: string, method: string) => log.getState().invoke({ module, method, args: [] });

  const first = invoke('amp', 'slow');
  await invoke('amp', 'fast');
  for (let count = 0; count <= MAX_CALLS; count++) await invoke('busy', 'fast');
  finishSlow(7);
  await first;

  expect(log.getState().calls.get('amp')).toMatchObject([
    { method: 'fast', phase: 'failed', message: 'Refused' },
    { method: 'slow', phase: 'returned', value: 7 },
  ]);
  expect(log.getState().calls.get('busy')).toHaveLength(MAX_CALLS);
});
