import { isUtf8 } from 'node:buffer';
import { binaryOf, decode, encodingNamed } from '../../core/encoding.ts';

const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** The charset of a Content-Type, if it names one that is known. */
export function charsetIn(contentType = ''): string | undefined {
  const name = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1];
  return name && encodingNamed(name);
}

/**
 * A body as text. Its encoding is that of its byte-order mark, its Content-Type, its XML declaration or
 * `fallback`, in that order. With none of those it is UTF-8 if it can be, and else one character for each byte.
 */
export function textOf(bytes: Buffer, contentType: string | undefined, fallback?: string): string {
  const start = binaryOf(bytes.subarray(0, 128));
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return decode(bytes.subarray(marked[0].length), marked[1]);

  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  const declared = /^<\?xml[^>]*\sencoding=["'](?!utf-?16)([\w.-]+)/i.exec(start)?.[1];
  const encoding = charsetIn(contentType) ?? (declared && encodingNamed(declared)) ?? fallback;
  return decode(bytes, encoding ?? (isUtf8(bytes) ? 'utf-8' : 'binary'));
}
