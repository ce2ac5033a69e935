import { z } from 'zod';
import { failure } from './failure.ts';

/** What a caller sent, or an error that names each fault in it. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    [z.core.toDotPath(path), message.replace(/^Invalid input: /, '')].filter(Boolean).join(': '),
  );
  throw failure(
    'caller',
    'invalid-request',
    `The request is not valid: ${faults.join('; ')}.`,
    fieldsOf(faults.map((fault) => `${fault}.`)),
  );
}

/** Sorts sentences by the path that each starts with, as in `tls.ca: expected a string.` or `id is missing.` */
export function fieldsOf(faults: string[]): Record<string, string> {
  return Object.fromEntries(
    faults.flatMap((fault) => {
      const [, field, rest = ''] = /^([\w.]+)(?:\[\d+\])?(?:: | is (?=missing))(.*)$/s.exec(fault) ?? [];
      return field ? [[field, rest.charAt(0).toUpperCase() + rest.slice(1)]] : [];
    }),
  );
}
