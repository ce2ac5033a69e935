import type { SerializedDockview } from 'dockview-react';

/** Raise it to give everyone the default layout again. A new panel needs no new version. */
const VERSION = 1;

export function serializeLayout(layout: SerializedDockview): string {
  return JSON.stringify({ version: VERSION, layout });
}

/** Gives nothing for a layout that is damaged, of another version, or has a panel that is not in `names`. */
export function parseLayout(stored: string | null, names: string[]): SerializedDockview | undefined {
  try {
    const { version, layout }: { version: number; layout: SerializedDockview } = JSON.parse(stored ?? '');
    const placed = panelsIn(layout.grid.root);
    const sound =
      version === VERSION &&
      layout.grid.root.type === 'branch' &&
      [layout.grid.width, layout.grid.height].every((size) => size > 0) &&
      new Set(placed).size === placed.length &&
      placed.every((name) => names.includes(name) && layout.panels[name]?.contentComponent === name);
    return sound ? layout : undefined;
  } catch {
    return undefined;
  }
}

function panelsIn({ data }: SerializedDockview['grid']['root']): string[] {
  return Array.isArray(data) ? data.flatMap(panelsIn) : [...data.views];
}
