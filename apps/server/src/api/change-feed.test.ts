import type { ChangeBatch } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { ChangeFeed } from './change-feed.ts';

test('keeps only the latest of each binding for a reader that has stopped, and counts the rest', async () => {
  const batches: ChangeBatch[] = [];
  let acknowledge = () => {};
  const feed = new ChangeFeed((batch, next) => {
    batches.push(batch);
    acknowledge = next;
  }, 100);
  const push = (binding: number, value: number) => feed.push({ binding, module: 'a', key: 'k', value });

  push(1, 0);
  await Promise.resolve();
  for (let value = 1; value <= 1000; value++) push(1 + (value % 2), value);
  push(3, 0);
  feed.forget(3);
  await Promise.resolve();
  expect(batches).toHaveLength(1);

  acknowledge();
  acknowledge();
  push(1, 1001);
  await Promise.resolve();
  expect(batches.map(({ changes, missed }) => [changes.map(({ value }) => value), missed])).toEqual([
    [[0], 0],
    [[1, 2, 3, 999, 1000], 995],
    [[1001], 0],
  ]);
});
