/** The one range of `before`, from `start` to `end`, to replace with `text` in order to get `after`. */
export function changeBetween(before: string, after: string): { start: number; end: number; text: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  // Monaco widens a range that splits a surrogate pair, which would lose half a character.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

/** Where `line` has gone in `lines`: the nearest line that reads `text`, or else where it was. All count from 1. */
export function movedLine(lines: string[], line: number, text: string | undefined): number {
  const matches = lines.flatMap((each, index) => (each === text ? index + 1 : []));
  return matches.toSorted((a, b) => Math.abs(a - line) - Math.abs(b - line))[0] ?? line;
}
