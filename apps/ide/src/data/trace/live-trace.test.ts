import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { RenderThrottle } from './live-trace.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each render takes `cost` milliseconds, in which no timer runs. */
function throttled(cost: number) {
  const batches = [];
  const acknowledged = [];
  let spent = 0;
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + spent);
  const throttle = new RenderThrottle((items) => {
    batches.push(items);
    spent += cost;
  });
  const add = (...items) => {
    for (const item of items) throttle.add(item, () => acknowledged.push(item));
  };
  return { throttle, add, batches, acknowledged };
}

test.each([
  [10, 30],
  [500, 200],
])('renders at once, and after a render of %i ms rests for %i', (cost, rest) => {
  const { add, batches } = throttled(cost);
  add(1, 2, 3);
  vi.advanceTimersByTime(rest - 1);
  expect(batches).toEqual([[1]]);
  vi.advanceTimersByTime(1);
  expect(batches).toEqual([[1], [2, 3]]);

  vi.runAllTimers();
  add(4);
  expect(batches).toEqual([[1], [2, 3], [4]]);
});

test('holds the sender while too much waits, as in a tab whose timers sleep', () => {
  const { add, acknowledged } = throttled(10);
  add(1, 2, 3, 4, 5, 6, 7);
  expect(acknowledged).toEqual([1, 2, 3, 4, 5, 6]);
  vi.runAllTimers();
  expect(acknowledged).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test('clearing drops what waits, and lets the sender go on', () => {
  const { throttle, add, batches, acknowledged } = throttled(10);
  add(1, 2, 3, 4, 5, 6, 7);
  throttle.clear();
  add(8);
  expect(batches).toEqual([[1], [8]]);
  expect(acknowledged).toHaveLength(8);
});
