import { isDeepStrictEqual } from 'node:util';
import type { Json } from '@driverbench/protocol';
import type { JSONPath } from 'jsonc-parser';
import { isSecretKey } from '../../access/secrets/stored-form.ts';
import { isObject, type JsonObject, memberOf } from '../../core/json-object.ts';
import { findNode, jsonOf, propertiesNamed, treeOf } from '../../core/jsonc-document.ts';
import { endOf, onOneLine } from './jsonc-layout.ts';
import { appendMember, removeMember, splice } from './jsonc-members.ts';

/** Makes sound JSONC say `wanted`, leaving the text of whatever is the same untouched. */
export function rewriteJsonc(text: string, wanted: Json): string {
  const result = rewrite(text, [], jsonOf(text), wanted);
  if (!isDeepStrictEqual(jsonOf(result), JSON.parse(JSON.stringify(wanted))))
    throw new Error('An edit did not give the text that was asked for.');
  return result;
}

function rewrite(text: string, path: JSONPath, old: Json, wanted: Json): string {
  if (isDeepStrictEqual(old, wanted)) return text;
  // A comment inside a secret may be about its value, so a secret is replaced whole.
  if (!isSecretKey(String(path.at(-1)))) {
    if (isObject(old) && isObject(wanted)) return rewriteObject(text, path, old, wanted);
    if (Array.isArray(old) && Array.isArray(wanted)) return rewriteArray(text, path, old, wanted);
  }
  const node = nodeAt(text, path);
  return splice(text, node.offset, endOf(node), onOneLine(wanted));
}

function rewriteObject(original: string, path: JSONPath, old: JsonObject, wanted: JsonObject): string {
  let text = original;
  /** A key may be repeated, and the last is the one that counts. */
  const removeAllBut = (kept: number, key: string) => {
    for (const property of propertiesNamed(nodeAt(text, path), key).slice(kept)) {
      const [first = property] = propertiesNamed(nodeAt(text, path), key);
      text = removeMember(text, first);
    }
  };
  for (const [key, value] of Object.entries(wanted)) {
    const before = memberOf(old, key);
    if (before === undefined) text = appendMember(text, nodeAt(text, path), value, key);
    else if (!isDeepStrictEqual(before, value)) {
      if (isSecretKey(key)) removeAllBut(1, key);
      text = rewrite(text, [...path, key], before, value);
    }
  }
  for (const key of Object.keys(old)) if (!Object.hasOwn(wanted, key)) removeAllBut(0, key);
  return text;
}

function rewriteArray(original: string, path: JSONPath, old: Json[], wanted: Json[]): string {
  const identity = (item: Json) => JSON.stringify(memberOf(item, 'id') ?? item);
  const staying = new Set(wanted.map(identity));
  const kept = [...old];
  let text = original;
  // Those that left go first, so that their neighbours keep their own comments.
  while (kept.length > wanted.length) {
    const left = kept.findLastIndex((item) => !staying.has(identity(item)));
    const index = left < 0 ? kept.length - 1 : left;
    text = removeMember(text, nodeAt(text, [...path, index]));
    kept.splice(index, 1);
  }
  for (const [index, item] of wanted.entries()) {
    const before = kept[index];
    text =
      before === undefined
        ? appendMember(text, nodeAt(text, path), item)
        : rewrite(text, [...path, index], before, item);
  }
  return text;
}

function nodeAt(text: string, path: JSONPath) {
  const node = findNode(treeOf(text), path);
  if (!node) throw new Error(`An edit lost its place, at ${path.join('.')}.`);
  return node;
}
