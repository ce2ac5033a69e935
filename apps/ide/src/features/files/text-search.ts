import type { SourceLocation } from '@driverbench/protocol';

export interface Query {
  text: string;
  matchCase: boolean;
  wholeWord: boolean;
  regex: boolean;
}

export interface Match extends SourceLocation {
  /** The match, with as much of its line as fits in a list. */
  excerpt: [before: string, match: string, after: string];
}

export const MAX_MATCHES = 500;
const CONTEXT = { before: 12, after: 120 };

/** The first `MAX_MATCHES`, line by line. Throws a `SyntaxError` for a bad regular expression. */
export function searchFiles(files: Iterable<[string, { text: string }]>, query: Query): Match[] {
  const source = query.regex ? query.text : query.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(
    query.wholeWord ? `(?<!\\w)(?:${source})(?!\\w)` : source,
    query.matchCase ? 'g' : 'gi',
  );

  const matches: Match[] = [];
  for (const [file, { text }] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    for (const [row, line] of text.split(/\r\n?|\n/).entries()) {
      for (const { 0: found, index } of line.matchAll(pattern)) {
        if (found === '') continue;
        const lead = line.slice(0, index).trimStart();
        const before = lead.length > CONTEXT.before ? `…${lead.slice(-CONTEXT.before)}` : lead;
        const after = line.slice(index + found.length, index + found.length + CONTEXT.after);
        matches.push({ file, line: row + 1, column: index + 1, excerpt: [before, found, after] });
        if (matches.length === MAX_MATCHES) return matches;
      }
    }
  }
  return matches;
}
