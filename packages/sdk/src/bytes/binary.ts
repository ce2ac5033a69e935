import type { Binary } from '../boundary/messages.ts';

/** `String.fromCharCode` takes its bytes as arguments, and the stack has room for only so many. */
const CHUNK = 4096;

export function binaryOf(bytes: Uint8Array): Binary {
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK));
  }
  return binary;
}

export function bytesOf(binary: Binary): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function hexOf(binary: Binary, separator = ''): string {
  return Array.from(binary, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join(separator);
}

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
