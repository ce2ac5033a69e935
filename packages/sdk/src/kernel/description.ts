import { toHex } from '../bytes/data.ts';
import { toJsonForm } from './json-form.ts';

/** A value as a line of the log. It never throws: it is used to report other errors. */
export function describe(value: unknown): string {
  try {
    if (value instanceof Uint8Array) return `<${toHex(value, ' ')}>`;
    if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
    // An instance of a class has no JSON form, but its fields are worth seeing.
    const form = toJsonForm(value) ?? toJsonForm({ ...value });
    return typeof form === 'string' ? form : JSON.stringify(form);
  } catch {
    return '[a value that cannot be shown]';
  }
}
