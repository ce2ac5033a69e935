import { type Node, type ParseError, parse, visit } from 'jsonc-parser';
import { treeOf } from '../../core/jsonc-document.ts';
import { formOf, isSecretKey } from './stored-form.ts';
import { splitAtPassword } from './uri-parts.ts';
import { uriSecretOf } from './uri-secret.ts';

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
/** Where a URI's user may start, in a comment or a broken file. */
const URI_START = /:(?:\\?\/){2}|\buri"\s*:\s*"/g;
/** A quote ends a URI only where a string could end: any other may be the password's, and what broke the file. */
const REST_OF_URI = /^(?:\\.|"(?![ \t]*(?:[,}\]\r\n]|$))|[^"\\\r\n])*/;
/** What stands for one UTF-16 unit in a JSON string. */
const STRING_UNIT = /\\u[0-9a-fA-F]{4}|\\["\\/bfnrt]|./gs;
/** The functions that walk a tree recurse, so a deeper one is read as a broken file is. */
const DEEPEST_TREE = 500;

/**
 * Where the text of a workspace file has secrets in the clear, in order. No span crosses a line, so lines keep
 * their numbers when spans are replaced. In a file that does not parse, it errs towards finding too much.
 */
export function secretSpans(text: string): Span[] {
  const tree = soundTreeOf(text);
  const settings = secretValues(text, tree)
    .filter(({ start, end }) => isInTheClear(text.slice(start, end)))
    .flatMap((value) => leavesOf(text, value));
  return merged([...settings, ...uriPasswords(text, tree)]);
}

/** Those of `secretSpans` that are the password in a URI. */
export function uriPasswordSpans(text: string): Span[] {
  return merged(uriPasswords(text, soundTreeOf(text)));
}

function merged(spans: Span[]): Span[] {
  const apart: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else apart.push(span);
  }
  return apart;
}

function soundTreeOf(text: string): Node | undefined {
  try {
    const errors: ParseError[] = [];
    const tree = treeOf(text, errors);
    return errors.length === 0 && tree && depthOf(tree) <= DEEPEST_TREE ? tree : undefined;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return undefined;
  }
}

function depthOf({ children = [] }: Node): number {
  return 1 + children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

function secretValues(text: string, tree: Node | undefined): Span[] {
  if (tree) return [...valuesIn(tree), ...valuesInComments(text)];
  return [...text.matchAll(BROKEN_KEY)].map((key) => valueFrom(text, key.index + key[0].length));
}

function valuesIn({ type, parent, children = [] }: Node): Span[] {
  const [key, value] = children;
  if (type !== 'property' || !value || !isSecretKey(key?.value)) return children.flatMap(valuesIn);
  const namesSchema = key?.value === '$schema' && !parent?.parent;
  return namesSchema ? [] : [{ start: value.offset, end: value.offset + value.length }];
}

function commentBlocks(text: string): Span[] {
  const blocks: Span[] = [];
  visit(text, {
    onComment(start, length) {
      const last = blocks.at(-1);
      if (last && text.slice(last.end, start).trim() === '') last.end = start + length;
      else blocks.push({ start, end: start + length });
    },
  });
  return blocks;
}

function valuesInComments(text: string): Span[] {
  return commentBlocks(text).flatMap(({ start, end }) =>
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

function uriPasswords(text: string, tree: Node | undefined): Span[] {
  const unparsed = tree ? commentBlocks(text) : [{ start: 0, end: text.length }];
  return [
    ...(tree ? urisIn(tree) : []).flatMap(({ offset, length }) =>
      passwordIn(text.slice(offset + 1, offset + length - 1), offset + 1),
    ),
    ...unparsed.flatMap(({ start, end }) => {
      const block = text.slice(start, end);
      return [...block.matchAll(URI_START)].flatMap(({ 0: lead, index }, position, all) => {
        const [rest = ''] =
          REST_OF_URI.exec(block.slice(index + lead.length, all[position + 1]?.index)) ?? [];
        return passwordIn(rest, start + index + lead.length, 'http://');
      });
    }),
  ];
}

function urisIn({ type, children = [] }: Node): Node[] {
  const [key, value] = children;
  const isUri = type === 'property' && key?.value === 'uri' && value?.type === 'string';
  return isUri ? [value] : children.flatMap(urisIn);
}

/** @param source The inside of a JSON string, which starts at `offset`. `scheme` is what it lacks to be a URI. */
function passwordIn(source: string, offset: number, scheme = ''): Span[] {
  const units = source.match(STRING_UNIT) ?? [];
  const uri = scheme + units.map((unit) => (unit.length > 1 ? JSON.parse(`"${unit}"`) : unit)).join('');
  const parts = splitAtPassword(uri);
  if (!parts || typeof uriSecretOf(uri) !== 'string') return [];
  const offsetOf = (index: number) => offset + units.slice(0, index - scheme.length).join('').length;
  return [{ start: offsetOf(parts.before.length), end: offsetOf(uri.length - parts.after.length) }];
}
