/**
 * A length of time: a number of milliseconds, or a string in `ms`, `s`, `m`, `h` and `d`.
 * @example 250, '30s', '1m30s', '1.5h'
 */
export type Duration = number | string;

const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const PART = /(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)/g;

/** @internal */
export function parseDuration(duration: unknown): number {
  if (typeof duration === 'number' && Number.isFinite(duration) && duration >= 0) return duration;

  if (typeof duration === 'string') {
    const parts = [...duration.matchAll(PART)];
    if (parts.length > 0 && duration.replace(PART, '').trim() === '') {
      return parts.reduce(
        (sum, [, count, unit]) => sum + Number(count) * UNITS[unit as keyof typeof UNITS],
        0,
      );
    }
  }
  const shown = typeof duration === 'string' ? `'${duration}'` : String(duration);
  throw new RangeError(`${shown} is not a duration. Use milliseconds, or a string such as '30s' or '1m30s'.`);
}
