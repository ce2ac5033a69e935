import { fileName } from '../../ui/formatting.ts';

export interface TreeRow {
  path: string;
  name: string;
  /** From 1. */
  level: number;
  /** Absent for a file. */
  expanded?: boolean;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The rows in view, from top to bottom: in each folder, its folders and then its files. */
export function treeRows(paths: string[], collapsed: ReadonlySet<string>, prefix = '', level = 1): TreeRow[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const inside = paths.filter((path) => path.startsWith(prefix));
  const files = inside.filter((path) => folderOf(path) === prefix);
  const folders = new Set(
    inside.flatMap((path) =>
      folderOf(path) === prefix ? [] : path.slice(0, path.indexOf('/', prefix.length)),
    ),
  );

  return [
    ...[...folders].sort(compare).flatMap((path) => {
      const expanded = !collapsed.has(path);
      const children = expanded ? treeRows(inside, collapsed, `${path}/`, level + 1) : [];
      return [{ path, name: fileName(path), level, expanded }, ...children];
    }),
    ...files.sort(compare).map((path) => ({ path, name: fileName(path), level })),
  ];
}

/** The row to which a key moves the focus, if it does. */
export function rowAfterKey(rows: TreeRow[], row: TreeRow, key: string): TreeRow | undefined {
  const index = rows.indexOf(row);
  if (key === 'ArrowDown' || (key === 'ArrowRight' && row.expanded)) return rows[index + 1];
  if (key === 'ArrowUp') return rows[index - 1];
  if (key === 'ArrowLeft' && !row.expanded) return rows.find(({ path }) => `${path}/` === folderOf(row.path));
  if (key === 'Home') return rows[0];
  if (key === 'End') return rows.at(-1);
  if (key.length !== 1) return undefined;
  const onwards = [...rows.slice(index + 1), ...rows.slice(0, index)];
  return onwards.find(({ name }) => name.toLowerCase().startsWith(key.toLowerCase()));
}
