import type { Binary } from '../boundary.ts';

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
