import { escaped, isText } from '@driverbench/sdk/boundary';
import { bytesOf, hexOf } from '../encoding.ts';

/** How many bytes are shown before and after the first difference. */
const BEFORE = 24;
const AFTER = 32;

/** Two runs of bytes, one above the other, with a mark under the first that differs. */
export function byteDiff(expected: string, sent: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === sent[at]) at++;
  const from = Math.max(0, at - BEFORE);
  const show =
    isText(expected) && isText(sent) ? escaped : (data: string) => hexOf(bytesOf(data)).replace(/../g, '$& ');
  const start = (from > 0 ? '…' : '') + show(expected.slice(from, at));
  const row = (data: string) =>
    (start + show(data.slice(at, at + AFTER))).trimEnd() + (data.length > at + AFTER ? '…' : '');
  return [
    `expected  ${row(expected)}`,
    `sent      ${row(sent)}`,
    `          ${' '.repeat(start.length)}^ byte ${at}`,
  ].join('\n');
}
