import type { DockviewApi } from 'dockview-react';
import type { Placement } from '../../data/registry.tsx';

export const EDITOR = 'Editor';

/** A narrow window has room for two groups: the editor, and all else as tabs under it. */
export function stacked(placements: Placement[]): Placement[] {
  const others = placements.map(({ name }) => name).filter((name) => name !== EDITOR);
  const [first = '', ...rest] = new Set(['Workspace', ...others]);
  return [
    { name: EDITOR },
    { name: first, place: ['below', EDITOR], height: 0.42 },
    ...rest.map((name): Placement => ({ name, place: ['within', first] })),
  ];
}

/** Adds the panels that the dock lacks. Their sizes apply only to an empty dock, so that the user's stay. */
export function addMissing(dock: DockviewApi, placements: Placement[]): void {
  const fresh = dock.totalPanels === 0;
  for (const { name, place } of placements) {
    if (dock.getPanel(name)) continue;
    const panel = dock.addPanel({
      id: name,
      title: name,
      component: name,
      position: place && { direction: place[0], referencePanel: place[1] },
      inactive: place?.[0] === 'within',
      minimumHeight: 56,
    });
    if (name !== EDITOR) continue;
    // The editor has tabs of its own. Panels dock beside it, never over it.
    panel.group.header.hidden = true;
    panel.group.locked = true;
  }
  if (!fresh) return;

  for (const { name, width, height } of placements) {
    const group = dock.getPanel(name)?.group.api;
    if (width) group?.setSize({ width: Math.round(width * dock.width) });
    if (height) group?.setSize({ height: Math.round(height * dock.height) });
  }
}
