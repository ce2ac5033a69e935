import type { DockviewApi } from 'dockview-react';
import type { Command, Placement } from '../../data/registry.tsx';
import { requiredContext } from '../../ui/required-context.ts';
import { addMissing, stacked } from './placement.ts';
import { parseLayout, serializeLayout } from './stored-layout.ts';

/** Arranges the dock's panels, and remembers how the user left them in a wide window and in a narrow one. */
export class DockController {
  #dock: DockviewApi | undefined;
  readonly #narrow = matchMedia('(max-width: 899px)');

  constructor(readonly placements: Placement[]) {}

  /** Until the returned function is called. */
  attach(dock: DockviewApi): () => void {
    this.#dock = dock;
    const restore = () => this.#restore(dock);
    const listeners = [
      // Each panel is a region already, and dockview would put a second of the same name around it.
      dock.onDidAddGroup(({ element }) => element.setAttribute('role', 'group')),
      dock.onDidLayoutChange(() => this.#store(dock)),
    ];
    restore();
    this.#narrow.addEventListener('change', restore);
    return () => {
      this.#narrow.removeEventListener('change', restore);
      for (const listener of listeners) listener.dispose();
    };
  }

  /** Brings a panel to the front of its group. */
  readonly show = (name: string): void => {
    const panel = this.#dock?.getPanel(name);
    if (!panel?.api.isMaximized()) this.#dock?.exitMaximizedGroup();
    panel?.api.setActive();
  };

  toggleMaximized(): void {
    if (this.#dock?.hasMaximizedGroup()) this.#dock.exitMaximizedGroup();
    else this.#dock?.activePanel?.api.maximize();
  }

  /** Grows the panel last used by so many pixels. */
  resize(side: 'width' | 'height', change: number): void {
    const group = this.#dock?.activeGroup?.api;
    group?.setSize({ [side]: group[side] + change });
  }

  reset(): void {
    localStorage.removeItem(this.#key);
    if (this.#dock) this.#restore(this.#dock);
  }

  get #key(): string {
    return `driverbench.layout.${this.#narrow.matches ? 'narrow' : 'wide'}`;
  }

  #restore(dock: DockviewApi): void {
    const placements = this.#narrow.matches ? stacked(this.placements) : this.placements;
    const names = placements.map(({ name }) => name);
    const layout = parseLayout(localStorage.getItem(this.#key), names);
    try {
      if (layout) dock.fromJSON(layout, { reuseExistingPanels: true });
      else dock.clear();
    } catch {
      dock.clear();
    }
    addMissing(dock, placements);
  }

  #store(dock: DockviewApi): void {
    if (dock.hasMaximizedGroup()) return;
    try {
      localStorage.setItem(this.#key, serializeLayout(dock.toJSON()));
    } catch {
      // The storage is full, and drafts need it more.
    }
  }
}

export const [DockContext, useDock] = requiredContext<DockController>('DockContext');

/** In pixels. */
const STEP = 80;

export function useDockCommands(): Command[] {
  const dock = useDock();
  return [
    { name: 'Reset the layout', run: () => dock.reset() },
    { name: 'Maximise or restore the panel', keys: 'Mod+Shift+Enter', run: () => dock.toggleMaximized() },
    { name: 'Make the panel wider', run: () => dock.resize('width', STEP) },
    { name: 'Make the panel narrower', run: () => dock.resize('width', -STEP) },
    { name: 'Make the panel taller', run: () => dock.resize('height', STEP) },
    { name: 'Make the panel shorter', run: () => dock.resize('height', -STEP) },
    ...dock.placements.map(({ name }) => ({ name: `Show ${name}`, run: () => dock.show(name) })),
  ];
}
