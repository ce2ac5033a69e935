/** Where `line` has gone in `lines`: the nearest line that reads `text`, or else where it was. All count from 1. */
export function movedLine(lines: string[], line: number, text: string | undefined): number {
  const matches = lines.flatMap((each, index) => (each === text ? index + 1 : []));
  return matches.toSorted((a, b) => Math.abs(a - line) - Math.abs(b - line))[0] ?? line;
}
