import { expect, test } from 'vitest';
import { type BoundChange, ChangeFeed } from './change-feed.ts';

function slowReader(limit: number, size: number) {
  const batches: BoundChange[][] = [];
  let next = () => {};
  const feed = new ChangeFeed(
    (batch, acknowledge) => {
      batches.push(batch);
      next = acknowledge;
    },
    () => limit,
  );
  const push = (binding: number, value: number) =>
    feed.push({ binding, module: 'a', key: 'k', value, size, missed: 0 });
  return { feed, batches, push, acknowledge: () => next() };
}

test('keeps only the latest of each binding for a reader that has stopped, and counts the rest', async () => {
  const { feed, batches, push, acknowledge } = slowReader(100, 46);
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
  const missedIn = (batch) => batch.reduce((sum, { missed }) => sum + missed, 0);
  expect(batches.map((batch) => [batch.map(({ value }) => value), missedIn(batch)])).toEqual([
    [[0], 0],
    [[1, 2, 3, 999, 1000], 995],
    [[1001], 0],
  ]);
});

test('large values leave in small batches, and bindings that keep changing all get a turn', async () => {
  const { batches, push, acknowledge } = slowReader(1, 300_000);
  for (let round = 0; round < 6; round++) {
    for (let binding = 0; binding < 20; binding++) push(binding, round);
    if (round === 0) await Promise.resolve();
    else acknowledge();
  }
  expect(batches.map(({ length }) => length)).toEqual([4, 4, 4, 4, 4, 4]);
  expect(new Set(batches.flat().map(({ binding }) => binding)).size).toBe(20);
});
