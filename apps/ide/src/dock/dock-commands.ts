import type { Command } from '../commands/command.ts';
import { useDock } from './dock-control.ts';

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
