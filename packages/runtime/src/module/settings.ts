import { type Json, SHORTEST_SECRET } from '@driverbench/protocol';

type Layer = Record<string, unknown> | undefined;

/** Later layers win, and a secret goes by its name without the `$`. */
export function mergeSettings(layers: (Record<string, Json> | undefined)[]): Record<string, Json> {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.map(([key, value]) => [key.replace(/^\$/, ''), value]));
}

/** The text of every secret in some settings. If a secret is an object, each value in it is one. */
export function secretsIn(layers: Layer[]): string[] {
  const leavesOf = (value: unknown): string[] => {
    if (typeof value === 'string' || typeof value === 'number') return [String(value)];
    return typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [];
  };
  return layers
    .flatMap((layer) => Object.entries(layer ?? {}))
    .flatMap(([key, value]) => (key.startsWith('$') ? leavesOf(value) : []))
    .filter((secret) => secret.length >= SHORTEST_SECRET);
}
