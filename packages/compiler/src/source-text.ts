import { isUtf8 } from 'node:buffer';
import type { SourceLocation } from '@driverbench/protocol';

type Position = Omit<SourceLocation, 'file'>;

/** Bytes that are neither UTF-8 nor UTF-16. Guessing a code page could change what a driver sends. */
export class EncodingError extends Error {
  constructor(readonly position: Position) {
    super(`Line ${position.line} is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
  }
}

/** The text of a workspace file, without its byte-order mark. Line endings stay as they are. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  // UTF-32 passes for UTF-16 with a NUL after each character.
  const valid = encoding === 'utf-8' ? isUtf8(bytes) : !text.includes('\0');
  if (!valid) throw new EncodingError(positionAt(text, text.search(/[\0\ufffd]/)));
  return text;
}

/** `text` in the encoding of `model`, with a byte-order mark if that has one. */
export function encodeLike(model: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(model);
  const marked = new TextDecoder(encoding, { ignoreBOM: true }).decode(model.subarray(0, 4))[0] === '\ufeff';
  const bytes = Buffer.from(marked ? `\ufeff${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of the first character, which is ASCII in code. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0) return 'utf-16be';
  return second === 0 ? 'utf-16le' : 'utf-8';
}

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
