import { expect, test } from 'vitest';
import { MAX_MATCHES, type Query, searchFiles } from './text-search.ts';

const search = (text: string, query: Partial<Query>) =>
  searchFiles([['a.ts', { text }]], { text: '', matchCase: false, wholeWord: false, regex: false, ...query });

test('gives the place of each match, and its surroundings', () => {
  expect(search('one\r\n  send(x);', { text: 'SEND(' })).toEqual([
    { file: 'a.ts', line: 2, column: 3, excerpt: ['', 'send(', 'x);'] },
  ]);
});

test.each<[Partial<Query>, number[]]>([
  [{ text: 'power' }, [1, 7, 13]],
  [{ text: 'power', matchCase: true }, [1, 13]],
  [{ text: 'power', wholeWord: true }, [1, 7]],
  [{ text: 'p.wer' }, []],
  [{ text: 'p.were|x*', regex: true }, [13]],
])('%o', (query, columns) => {
  expect(search('power Power powered', query).map(({ column }) => column)).toEqual(columns);
});

test('stops at the limit', () => {
  expect(search('a'.repeat(MAX_MATCHES * 2), { text: 'a' })).toHaveLength(MAX_MATCHES);
});
