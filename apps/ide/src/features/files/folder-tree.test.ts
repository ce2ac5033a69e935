import { expect, test } from 'vitest';
import { rowAfterKey, treeRows } from './folder-tree.ts';

const rows = treeRows(['a.json', 'd/p10.ts', 'd/p2.ts', 'd/shut/x.ts'], new Set(['d/shut']));

test('folders come first, numbers are in order, and a collapsed folder hides its files', () => {
  expect(rows.map(({ name, level }) => `${level} ${name}`)).toEqual([
    '1 d',
    '2 shut',
    '2 p2.ts',
    '2 p10.ts',
    '1 a.json',
  ]);
});

test.each([
  ['d', 'ArrowRight', 'shut'],
  ['d', 'ArrowUp', undefined],
  ['shut', 'ArrowRight', undefined],
  ['p10.ts', 'ArrowLeft', 'd'],
  ['p10.ts', 'P', 'p2.ts'],
  ['d', 'End', 'a.json'],
])('from %s, %s leads to %s', (from, key, to) => {
  const [next] = rows.filter(({ name }) => name === from).map((row) => rowAfterKey(rows, row, key));
  expect(next?.name).toBe(to);
});
