import { isUtf8 } from 'node:buffer';
import type { Json } from '@driverbench/protocol';
import { bytesOf, decode, encode } from '@driverbench/runtime/internal';
import { escaped, isText } from '@driverbench/sdk/boundary';
import type { HttpReply } from '../replay/http-messages.ts';
import type { Reply } from '../replay/transcript.ts';

/** Source code for a string. Letters of any script stay as they are. */
export function quoted(text: string): string {
  const spelled = text.replace(/[^ -~\p{L}\p{N}\p{S}]|['\\]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 256 ? escaped(character) : `\\u{${code.toString(16)}}`;
  });
  return `'${spelled}'`;
}

export function valueLiteral(value: Json | undefined): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(valueLiteral).join(', ')}]`;
  const members = Object.entries(value).map(([key, item]) => `${keyLiteral(key)}: ${valueLiteral(item)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

export function member(object: string, key: string): string {
  return isIdentifier(key) ? `${object}.${key}` : `${object}[${quoted(key)}]`;
}

/** Text where the bytes are text in `encoding`, and hex where they are not. */
export function bytesLiteral(data: string, encoding?: string): string {
  const text = encoding ? textIn(data, encoding) : data;
  if (text !== undefined && isFramedText(encoding ? text.replace(/[\p{L}\p{N}\p{S}]/gu, 'a') : text))
    return encoding ? quoted(text) : `'${escaped(text)}'`;
  return hexLiteral(data);
}

export function hexLiteral(data: string): string {
  return `[${[...bytesOf(data)].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(', ')}]`;
}

export function replyLiteral(reply: Reply, encoding?: string): string {
  return typeof reply === 'string' ? bytesLiteral(reply, encoding) : responseLiteral(reply);
}

/** The value of a body that is JSON, if writing it out again loses nothing. */
export function jsonIn(body: string): Json | undefined {
  try {
    const text = bytesOf(body).toString();
    const value = JSON.parse(text);
    const bare = (json: string) => json.replace(/\s/g, '');
    return isUtf8(bytesOf(body)) && bare(JSON.stringify(value)) === bare(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function durationLiteral(milliseconds: number): string {
  if (milliseconds % 60_000 === 0) return `'${milliseconds / 60_000}m'`;
  return milliseconds % 1000 === 0 ? `'${milliseconds / 1000}s'` : String(Math.ceil(milliseconds));
}

/** For a comment, which a line break would end. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

function responseLiteral({ status, headers, body }: HttpReply): string {
  const isJsonType = ([name, value]: [string, string]) =>
    /^content-type$/i.test(name) && /^application\/json\b/i.test(value);
  const json = headers.some(isJsonType) ? jsonIn(body) : undefined;
  const named = new Map<string, string[]>();
  for (const [name, value] of headers.filter((header) => json === undefined || !isJsonType(header)))
    named.set(name, [...(named.get(name) ?? []), value]);
  const fields = Object.fromEntries(
    [...named].map(([name, values]) => [name, values.length > 1 ? values : values.join()]),
  );

  const parts = [
    named.size > 0 && `headers: ${valueLiteral(fields)}`,
    json === undefined ? body && `body: ${bytesLiteral(body, 'utf-8')}` : `json: ${valueLiteral(json)}`,
  ].filter(Boolean);
  return parts.length > 0 ? `{ status: ${status}, ${parts.join(', ')} }` : String(status);
}

/** STX and ETX around a short message do not make it binary. */
function isFramedText(text: string): boolean {
  return isText(text.replace(/^\x02(.+)\x03$/s, '$1'));
}

function textIn(data: string, encoding: string): string | undefined {
  const text = decode(bytesOf(data), encoding);
  return !text.includes('\ufffd') && encode(text, encoding).equals(bytesOf(data)) ? text : undefined;
}

function keyLiteral(key: string): string {
  if (key === '__proto__') return `['${key}']`;
  return isIdentifier(key) ? key : quoted(key);
}

function isIdentifier(key: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(key);
}
