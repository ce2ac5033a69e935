import { type Node, type ParseError, parse, visit } from 'jsonc-parser';
import { treeOf } from '../../core/jsonc-document.ts';
import { formOf, isSecretKey } from './stored-form.ts';

export interface Span {
  start: number;
  end: number;
}

const STRING = /"(?:[^"\\\r\n]|\\.)*"/.source;
/** In a comment, only what is spelt as a setting. */
const COMMENTED_KEY = /["']\$[^"'\r\n]*["']\s*:\s*/g;
/** In a broken file, the key's quotes or its colon may be what is missing. */
const BROKEN_KEY = /(?:\$|\\u0024)(?!schema")[^"'“”‘’:=\r\n]*["'“”‘’:=](?:[\s:=]|\/\*.*?\*\/|\/\/[^\r\n]*)*/g;
const SOUND_SCALAR = new RegExp(`(?:${STRING}|-?[\\d.]+|null)(?=[ \\t]*(?:[,}\\]\\r\\n]|/[/*]|$))`, 'y');
const REST_OF_LINE = /(?![,}\]])(?:(?!\*\/)[^\r\n])*/y;
const BRACKETS = new RegExp(`${STRING}|[{}[\\]]`, 'g');
/** A string, with its colon if it is a key; or else any run of other text. */
const LEAVES = new RegExp(`${STRING}(\\s*:)?|[^\\s{}[\\],:/*](?:(?!\\*/)[^\\r\\n{}[\\],])*`, 'g');

/**
 * Where the text of a workspace file has secrets in the clear, in order. No span crosses a line, so lines keep
 * their numbers when spans are replaced. In a file that does not parse, it errs towards finding too much.
 */
export function secretSpans(text: string): Span[] {
  const spans = secretValues(text)
    .filter(({ start, end }) => isInTheClear(text.slice(start, end)))
    .flatMap((value) => leavesOf(text, value))
    .sort((a, b) => a.start - b.start);
  const apart: Span[] = [];
  for (const span of spans) {
    const last = apart.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else apart.push(span);
  }
  return apart;
}

function secretValues(text: string): Span[] {
  try {
    const errors: ParseError[] = [];
    const tree = treeOf(text, errors);
    if (tree && errors.length === 0) return [...valuesIn(tree), ...valuesInComments(text)];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return [...text.matchAll(BROKEN_KEY)].map((key) => valueFrom(text, key.index + key[0].length));
}

function valuesIn({ type, parent, children = [] }: Node): Span[] {
  const [key, value] = children;
  if (type !== 'property' || !value || !isSecretKey(key?.value)) return children.flatMap(valuesIn);
  const namesSchema = key?.value === '$schema' && !parent?.parent;
  return namesSchema ? [] : [{ start: value.offset, end: value.offset + value.length }];
}

function valuesInComments(text: string): Span[] {
  const blocks: Span[] = [];
  visit(text, {
    onComment(start, length) {
      const last = blocks.at(-1);
      if (last && text.slice(last.end, start).trim() === '') last.end = start + length;
      else blocks.push({ start, end: start + length });
    },
  });
  return blocks.flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(COMMENTED_KEY)].map((key) =>
      valueFrom(text.slice(0, end), start + key.index + key[0].length),
    ),
  );
}

function valueFrom(text: string, start: number): Span {
  if (!/[{[]/.test(text.charAt(start))) {
    const rest = text.slice(start);
    const [value = ''] = new RegExp(SOUND_SCALAR).exec(rest) ?? new RegExp(REST_OF_LINE).exec(rest) ?? [];
    return { start, end: start + value.length };
  }
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(BRACKETS)) {
    if (token === '{' || token === '[') depth++;
    else if ((token === '}' || token === ']') && --depth === 0) return { start, end: start + index + 1 };
  }
  return { start, end: text.length };
}

function isInTheClear(source: string): boolean {
  // No stored form nests, and the parser recurses.
  if (source.split(/[{[]/).length > 2) return true;
  const errors: ParseError[] = [];
  const { kind } = formOf(parse(source, errors, { allowTrailingComma: true }));
  return source !== '' && (errors.length > 0 || kind === 'plain');
}

/** Of an object or an array, only the values are secret. */
function leavesOf(text: string, { start, end }: Span): Span[] {
  if (!/[{[]/.test(text.charAt(start))) return [{ start, end }];
  return [...text.slice(start, end).matchAll(LEAVES)].flatMap(({ 0: leaf, 1: colon, index }) =>
    colon ? [] : { start: start + index, end: start + index + leaf.trimEnd().length },
  );
}
