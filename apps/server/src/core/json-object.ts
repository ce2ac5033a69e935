import type { Json } from '@driverbench/protocol';

export type JsonObject = Record<string, Json>;

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A member of an object or an array. A key such as `constructor` finds nothing that was inherited. */
export function memberOf(value: Json | undefined, key: string | number): Json | undefined {
  const found = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return found ? (value as JsonObject)[key] : undefined;
}

export function nestsDeeperThan(depth: number, value: Json): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => nestsDeeperThan(depth - 1, item));
}
