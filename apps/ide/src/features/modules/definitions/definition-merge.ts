import type { DefinitionView, Json } from '@driverbench/protocol';
import type { DefinitionList } from '../../../data/server/admin-api.ts';
import type { Api } from '../../../data/server/api.ts';

export function objectOf(value: Json | undefined): DefinitionView {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};
}

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** `latest`, with the keys that the form changed between `base` and `edited`. */
export function rebased(
  base: DefinitionView,
  edited: DefinitionView,
  latest: DefinitionView,
): DefinitionView {
  const [before, after] = [new Map(Object.entries(base)), new Map(Object.entries(edited))];
  const result = new Map(Object.entries(latest));
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(key);
    if (isSame(before.get(key), value)) continue;
    if (value === undefined) result.delete(key);
    else result.set(key, value);
  }
  return Object.fromEntries(result);
}

/** Adds a definition, or changes one. What a driver or a colleague saved while the form was open stays. */
export async function saveDefinition(
  api: Api,
  list: DefinitionList,
  base: DefinitionView | undefined,
  edited: DefinitionView,
) {
  if (!base) return api.addDefinition(list, edited);
  const id = String(base.id).trim();
  const latest = await api.definition(list, id);
  const settings = rebased(objectOf(base.settings), objectOf(edited.settings), objectOf(latest.settings));
  const hasSettings = latest.settings !== undefined || Object.keys(settings).length > 0;
  return api.putDefinition(list, id, { ...rebased(base, edited, latest), ...(hasSettings && { settings }) });
}
