import type { Json } from '@driverbench/protocol';
import type { Node } from 'jsonc-parser';
import {
  breaksLine,
  commaAfter,
  endOf,
  indentAt,
  lineStartAt,
  onManyLines,
  onOneLine,
  styleOf,
} from './jsonc-layout.ts';

// jsonc-parser's own `modify` reformats the lines that it touches, and drops comments beside what it removes.

/** The longest value that goes on one line when no neighbour sets an example. */
const WIDEST_LINE = 100;

export function splice(text: string, start: number, end: number, insert = ''): string {
  return text.slice(0, start) + insert + text.slice(end);
}

/** Adds to the end of an array or, with `key`, an object, laid out like the members before it. */
export function appendMember(text: string, parent: Node, value: Json, key?: string): string {
  const label = key === undefined ? '' : `${JSON.stringify(key)}: `;
  const last = parent.children?.at(-1);
  const close = endOf(parent) - 1;
  const tail = text.slice(0, close).trimEnd().length;
  const { eol, step } = styleOf(text);
  const outer = indentAt(text, parent.offset);

  const isOpen = breaksLine(text, parent.offset, last ? (parent.children?.[0]?.offset ?? 0) : close);
  if (!isOpen && last) return splice(text, endOf(last), endOf(last), `, ${label}${onOneLine(value)}`);
  // An empty list of the top level opens up, since more will follow.
  const opensUp = !last && parent.parent?.parent?.parent === undefined && breaksLine(text, 0, parent.offset);
  if (!isOpen && !opensUp) {
    const pad = key === undefined ? '' : ' ';
    return splice(text, tail, close, pad + label + onOneLine(value) + pad);
  }

  const indent = last ? indentAt(text, last.offset) : outer + step;
  const example = last?.type === 'object' ? last : undefined;
  const spread = example
    ? breaksLine(text, example.offset, endOf(example))
    : onOneLine(value).length > WIDEST_LINE;
  const line = eol + indent + label + (spread ? onManyLines(value, text, indent) : onOneLine(value));
  if (!last) return isOpen ? splice(text, tail, tail, line) : splice(text, tail, close, line + eol + outer);
  if (commaAfter(text, last) !== undefined) return splice(text, tail, tail, `${line},`);
  return splice(splice(text, tail, tail, line), endOf(last), endOf(last), ',');
}

/** Removes an item or a property with its comma, and its line if nothing else is on it. */
export function removeMember(text: string, member: Node): string {
  const siblings = member.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(member) - 1];
  const own = commaAfter(text, member);
  const rest = cut(own === undefined ? text : splice(text, own, own + 1), member, own !== undefined);
  const spare = own === undefined && previous ? commaAfter(text, previous) : undefined;
  return spare === undefined ? rest : splice(rest, spare, spare + 1);
}

function cut(text: string, member: Node, hasFollower: boolean): string {
  const lineStart = lineStartAt(text, member.offset);
  const before = text.slice(lineStart, member.offset);
  const [after = '', lineEnd] = /^[ \t]*(\r\n|\r|\n)?/.exec(text.slice(endOf(member))) ?? [];
  const startsLine = before.trim() === '';
  if (lineEnd && startsLine) return splice(text, lineStart, endOf(member) + after.length);
  if (!lineEnd && (startsLine || hasFollower))
    return splice(text, member.offset, endOf(member) + after.length);
  return splice(text, lineStart + before.trimEnd().length, endOf(member));
}
