import { positionAt } from '@driverbench/compiler/source-text';
import type { SourceLocation } from '@driverbench/protocol';
import { getNodeValue, type JSONPath, type Node, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { findNode, treeOf } from './jsonc-tree.ts';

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
