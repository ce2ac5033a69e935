import type { HttpHeaders } from '@driverbench/protocol';
import { TOKEN, valuesOf, type WireHead } from '../../core/http.ts';

/** Where a body ends: after so many bytes, at its last chunk, or when the connection closes. */
export type Framing = number | 'chunked' | 'close';

export interface ParsedHead extends WireHead {
  framing: Framing;
  /** The response is sloppy in a way that leaves its end in doubt, so more of it may follow. */
  isAmbiguous: boolean;
}

/** What stands in for the head of an HTTP/0.9 response, which is all body. */
export const NO_HEAD: ParsedHead = {
  status: 200,
  statusText: 'OK',
  httpVersion: '0.9',
  keepAlive: false,
  headers: [],
  framing: 'close',
  isAmbiguous: false,
};

/** Makes what it can of any lines. Where the standard is silent it follows Chromium, and then curl. */
export function parseHead([statusLine = '', ...lines]: string[], verb: string): ParsedHead {
  const [, major = '1', minor = '0'] = /^HTTP\/(\d)(?:\.(\d))?/i.exec(statusLine) ?? [];
  const [, code, reason = ''] = /^\S*\s*(\d{0,9})(.*)/s.exec(statusLine) ?? [];
  const status = Number(code || 200);
  const httpVersion = `${major}.${minor}`;
  const headers = parseHeaders(lines);

  const stated = statedFraming(headers);
  const hasNoBody = status === 204 || status === 304 || (status === 205 && stated.framing === 'close');
  const framing = hasNoBody || verb === 'HEAD' ? 0 : stated.framing;
  const isAmbiguous = stated.isAmbiguous || (status === 204 && ![0, 'close'].includes(stated.framing));

  const connection = listIn(headers, 'Connection');
  const isPersistent = httpVersion >= '1.1' || connection.includes('keep-alive');
  const keepAlive = isPersistent && !connection.includes('close') && framing !== 'close';
  return { status, statusText: trimmed(reason), httpVersion, keepAlive, headers, framing, isAmbiguous };
}

/** The items of a header that is a list, in lower case. */
export function listIn(headers: HttpHeaders, name: string): string[] {
  return valuesOf(headers, name).flatMap((value) => value.toLowerCase().split(',').map(trimmed));
}

/** A line that is no header, such as a bare date, is left out, and so is any that continues it. */
function parseHeaders(lines: string[]): HttpHeaders {
  const unfolded: string[][] = [];
  for (const line of lines) {
    const continued = /^[ \t]/.test(line) ? unfolded.at(-1) : undefined;
    if (continued) continued.push(trimmed(line));
    else unfolded.push([trimmed(line)]);
  }
  return unfolded.flatMap((parts): HttpHeaders => {
    const line = parts.join(' ');
    const colon = line.indexOf(':');
    const name = trimmed(line.slice(0, Math.max(colon, 0)));
    return TOKEN.test(name) ? [[name, trimmed(line.slice(colon + 1))]] : [];
  });
}

/** Chunks outrank a length. Of several lengths the last counts, and one that is no number is ignored. */
function statedFraming(headers: HttpHeaders): Pick<ParsedHead, 'framing' | 'isAmbiguous'> {
  const lengths = listIn(headers, 'Content-Length');
  if (listIn(headers, 'Transfer-Encoding').includes('chunked'))
    return { framing: 'chunked', isAmbiguous: lengths.length > 0 };

  const length = lengths
    .map((text) => Number(/^\+?\d+(?![\dx])/.exec(text)?.[0]))
    .findLast(Number.isSafeInteger);
  return { framing: length ?? 'close', isAmbiguous: lengths.some((text) => Number(text) !== length) };
}

/** `trim` would also take the byte A0, which ends some UTF-8 characters. */
function trimmed(text: string): string {
  return /[^ \t](?:.*[^ \t])?/s.exec(text)?.[0] ?? '';
}
