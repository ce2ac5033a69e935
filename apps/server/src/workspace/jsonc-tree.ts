import type { Json } from '@driverbench/protocol';
import { getNodeValue, type JSONPath, type Node, type ParseError, parseTree } from 'jsonc-parser';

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
