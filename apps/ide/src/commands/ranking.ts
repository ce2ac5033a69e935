import { defaultFilter } from 'cmdk';

/** Those whose name matches `query`, best first. cmdk would sort its elements in place, behind React's back. */
export function ranked<Entry extends { name: string }>(entries: Entry[], query: string): Entry[] {
  if (query.trim() === '') return entries;
  return entries
    .map((entry) => ({ entry, score: defaultFilter(entry.name, query.trim()) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}
