import { expect, test } from 'vitest';
import { Backlog } from './backlog.ts';

test('a few large values congest it, and then overflow it, as many small ones would', () => {
  const backlog = new Backlog();
  const fill = (count) => Array.from({ length: count }, () => backlog.push({ value: 'x'.repeat(2 ** 20) }));

  fill(5);
  expect(backlog.isCongested).toBe(true);
  backlog.shift();
  expect(backlog.isCongested).toBe(false);
  backlog.remove(() => true);
  fill(64);
  backlog.check();

  fill(1000);
  expect(backlog.length).toBe(65);
  expect(() => backlog.check()).toThrow('64 MiB');
});
