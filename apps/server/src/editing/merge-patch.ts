import type { Json } from '@driverbench/protocol';
import { isObject, type JsonObject } from '../json-object.ts';
import { isSecretKey } from '../secrets/stored-form.ts';

/** JSON Merge Patch (RFC 7396), except that a secret is replaced whole: its parts cannot be seen to merge with. */
export function mergePatch(target: Json | undefined, patch: JsonObject): JsonObject {
  const merged = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) && !isSecretKey(key) ? mergePatch(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}
