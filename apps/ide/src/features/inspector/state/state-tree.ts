import type { Json } from '@driverbench/protocol';

/** A row of the State tree. */
export interface StateNode {
  /** Its state key, then the way down from there. */
  path: [string, ...string[]];
  /** The path as one string. */
  id: string;
  value: Json;
  /** Absent when it has nothing under it. */
  expanded?: boolean;
}

const ROW_LIMIT = 200;

/**
 * The rows to show, and how many more there are. A filter keeps what matches by name or value, and opens
 * the way to it. `toggled` has the ids that the reader has opened or closed.
 */
export function stateRows(
  state: Record<string, Json>,
  filter: string,
  toggled: ReadonlyMap<string, boolean>,
) {
  const nodes: StateNode[] = [];
  let hidden = 0;
  const has = (text: string) => text.toLowerCase().includes(filter.toLowerCase());
  const holdsMatch = (value: Json): boolean =>
    isBranch(value)
      ? Object.entries(value).some(([name, item]) => has(name) || holdsMatch(item))
      : has(String(value));

  function visit(path: StateNode['path'], value: Json, underMatch: boolean) {
    const named = underMatch || has(path.at(-1) ?? '');
    if (!named && !holdsMatch(value)) return;
    if (nodes.length === ROW_LIMIT) {
      hidden++;
      return;
    }
    const id = JSON.stringify(path);
    const children = isBranch(value) ? Object.entries(value) : [];
    const expanded = children.length > 0 ? (toggled.get(id) ?? !named) : undefined;
    nodes.push({ path, id, value, expanded });
    if (expanded) for (const [name, item] of children) visit([...path, name], item, named);
  }

  // Numeric order keeps `input2` ahead of `input10`.
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const [key, value] of Object.entries(state).sort(([a], [b]) => compare(a, b)))
    visit([key], value, filter === '');
  return { nodes, hidden };
}

export function valueAt(value: Json | undefined, path: string[]): Json | undefined {
  return path.reduce<Json | undefined>(
    (outer, name) => (isBranch(outer) && Object.hasOwn(outer, name) ? Reflect.get(outer, name) : undefined),
    value,
  );
}

export function isBranch(value: Json | undefined): value is Json[] | Record<string, Json> {
  return typeof value === 'object' && value !== null;
}
