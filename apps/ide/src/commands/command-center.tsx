import { Search } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { useCommands } from './command-list.ts';
import { Palette } from './palette.tsx';
import { shortcutLabel, shortcutOf } from './shortcut.ts';

const PALETTE_KEYS = ['Mod+P', 'Mod+Shift+P'] as const;

/** The palette, the button that opens it, and every command's keys. */
export function CommandCenter() {
  const commands = useCommands();
  const [open, setOpen] = useState(false);

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const pressed = shortcutOf(event);
    const command = PALETTE_KEYS.some((keys) => keys === pressed)
      ? { run: () => setOpen(true), disabled: false }
      : commands.find(({ keys }) => keys === pressed);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat && !command.disabled) command.run();
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    addEventListener('keydown', listener, { capture: true });
    return () => removeEventListener('keydown', listener, { capture: true });
  }, []);

  return (
    <>
      <button
        type="button"
        className="button palette-button"
        title="Go to or run"
        aria-keyshortcuts="Control+P Meta+P"
        onClick={() => setOpen(true)}
      >
        <Search /> <span>Go to or run</span> <kbd aria-hidden>{shortcutLabel(PALETTE_KEYS[0])}</kbd>
      </button>
      {open && <Palette commands={commands} onClose={() => setOpen(false)} />}
    </>
  );
}
