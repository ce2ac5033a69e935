import type { Binary } from '../boundary.ts';
import { hexOf } from './binary.ts';

const ESCAPES: Record<string, string> = { '\r': '\\r', '\n': '\\n', '\t': '\\t', '\\': '\\\\', "'": "\\'" };

/** Whether bytes read better as text than as hex: most are printable, and any others are the usual controls. */
export function isText(data: Binary): boolean {
  const odd = data.replace(/[ -~\r\n\t]/g, '').length;
  return odd * 4 <= data.length;
}

/** As it would be written between the single quotes of a string. */
export function escaped(data: Binary): string {
  return data.replace(/[^ -~]|['\\]/g, (byte) => ESCAPES[byte] ?? `\\x${hexOf(byte)}`);
}

/** Bytes for a message, such as `'VOL 40\r'` or `<81 01 ff>`. */
export function readable(data: Binary, limit = 200): string {
  const shown = data.slice(0, limit);
  const rest = data.length > limit ? ` and ${data.length - limit} more bytes` : '';
  return (isText(shown) ? `'${escaped(shown)}'` : `<${hexOf(shown, ' ')}>`) + rest;
}
