import type { Json } from '@driverbench/protocol';
import { createScanner, type Node } from 'jsonc-parser';
import { isObject } from '../../core/json-object.ts';

export const endOf = (node: Node) => node.offset + node.length;

export function breaksLine(text: string, start: number, end: number): boolean {
  return /[\r\n]/.test(text.slice(start, end));
}

export function lineStartAt(text: string, offset: number): number {
  return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}

/** The file's own line ending, and one level of its indentation. */
export function styleOf(text: string): { eol: string; step: string } {
  return { eol: /\r\n|\r|\n/.exec(text)?.[0] ?? '\n', step: /^[ \t]+(?=["{[])/m.exec(text)?.[0] ?? '  ' };
}

/** Where the comma that follows `node` is, past any comments, if it has one. */
export function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

export function onOneLine(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(onOneLine).join(', ')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${onOneLine(item)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** `value` with a line for each member, to go in `text` on a line that starts with `indent`. */
export function onManyLines(value: Json, text: string, indent: string): string {
  const { eol, step } = styleOf(text);
  return JSON.stringify(value, null, step).replaceAll('\n', eol + indent);
}
