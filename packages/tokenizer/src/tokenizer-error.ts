/** The options cannot work, or a pattern or callback gave an answer that cannot be used. */
export class TokenizerError extends Error {
  override readonly name = 'TokenizerError';
}

/** Shows a value that a driver supplied, without running any of its code. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return String(value);
}
