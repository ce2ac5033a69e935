import { expect, test } from 'vitest';
import { SerialQueue } from './serial-queue.ts';

test('starts each piece once the one before has ended, however that ended', async () => {
  const queue = new SerialQueue();
  const steps: string[] = [];
  const first = queue.run(async () => {
    await new Promise(setImmediate);
    steps.push('first');
    throw new Error('failed');
  });
  const second = queue.run(() => steps.push('second'));

  await queue.drained();
  expect(steps).toEqual(['first', 'second']);
  await expect(first).rejects.toThrow('failed');
  expect(await second).toBe(2);
});
