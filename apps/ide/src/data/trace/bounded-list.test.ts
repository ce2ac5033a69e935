import { expect, test } from 'vitest';
import { appendBounded } from './bounded-list.ts';

const bounds = { count: 3, size: 5, sizeOf: (item: string) => item.length };

test.each([
  ['all that fit', ['a'], ['bcde'], ['a', 'bcde']],
  ['the newest by count', ['a', 'b', 'c'], ['d'], ['b', 'c', 'd']],
  ['the newest by size', ['aa', 'bb'], ['ccc'], ['bb', 'ccc']],
  ['the newest item, however large', ['a'], ['enormous'], ['enormous']],
])('keeps %s', (_, list, added, kept) => {
  expect(appendBounded(list, added, bounds)).toEqual(kept);
});
