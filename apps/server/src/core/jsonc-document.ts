import { positionAt } from '@driverbench/compiler/source-text';
import type { Json, SourceLocation } from '@driverbench/protocol';
import {
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';

const SYNTAX_MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'Unexpected text. Names and strings go in straight double quotes (").',
  PropertyNameExpected: 'Expected a name in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon.',
  CommaExpected: 'Expected a comma before this.',
  CloseBraceExpected: 'Expected a closing "}".',
  CloseBracketExpected: 'Expected a closing "]".',
  EndOfFileExpected: 'Expected the file to end here.',
  UnexpectedEndOfComment: 'This comment has no closing "*/".',
  UnexpectedEndOfString: 'This string has no closing quote.',
  InvalidEscapeCharacter: 'A backslash in a string must be doubled. In a path, use "/".',
  InvalidUnicode: 'A backslash in a string must be doubled, unless it starts an escape such as \\u00e9.',
  InvalidCharacter: 'A control character in a string must be escaped, as in \\t.',
};

/** JSON with comments and trailing commas, which remembers where each value stands. */
export class JsoncDocument {
  readonly value: unknown;
  /** Only the first: the rest usually follow from it. */
  readonly syntaxError: (SourceLocation & { message: string }) | undefined;
  private readonly tree: Node | undefined;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    const errors: ParseError[] = [];
    this.tree = treeOf(text, errors);
    this.value = this.tree && getNodeValue(this.tree);
    const [first] = errors;
    this.syntaxError = first && {
      ...this.at(first.offset),
      message: SYNTAX_MESSAGES[printParseErrorCode(first.error)] ?? 'This is not valid JSON.',
    };
  }

  /** Where the value at `path` is or, if it is missing, its nearest parent. */
  locate(path: JSONPath): SourceLocation {
    const node = this.nodeAt(path);
    return node || path.length === 0 ? this.at(node?.offset ?? 0) : this.locate(path.slice(0, -1));
  }

  has(path: JSONPath): boolean {
    return this.nodeAt(path) !== undefined;
  }

  /** The keys of the object at `path` as they are written, repeats included. */
  keys(path: JSONPath): { key: string; location: () => SourceLocation }[] {
    const node = this.nodeAt(path);
    const properties = (node?.type === 'object' && node.children) || [];
    return properties.map(({ children, offset }) => ({
      key: children?.[0]?.value,
      location: () => this.at(offset),
    }));
  }

  private nodeAt(path: JSONPath): Node | undefined {
    return findNode(this.tree, path);
  }

  private at(offset: number): SourceLocation {
    return { file: this.file, ...positionAt(this.text, offset) };
  }
}

export function treeOf(text: string, errors: ParseError[] = []): Node | undefined {
  return parseTree(text, errors, { allowTrailingComma: true });
}

/** The value of sound JSONC, in ordinary objects: the parser's own have no prototype, and so equal no others. */
export function jsonOf(text: string): Json {
  const tree = treeOf(text);
  return JSON.parse(JSON.stringify(tree ? getNodeValue(tree) : null));
}

export function propertiesNamed(node: Node | undefined, key: string): Node[] {
  return node?.type === 'object'
    ? (node.children ?? []).filter((each) => each.children?.[0]?.value === key)
    : [];
}

/** Of a repeated key, this finds the last, which is the one that counts. */
export function findNode(tree: Node | undefined, path: JSONPath): Node | undefined {
  return path.reduce<Node | undefined>((node, step) => {
    if (typeof step === 'string') return propertiesNamed(node, step).at(-1)?.children?.[1];
    return node?.type === 'array' ? node.children?.[step] : undefined;
  }, tree);
}
