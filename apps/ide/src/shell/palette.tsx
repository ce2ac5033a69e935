import { defaultFilter, Command as Menu } from 'cmdk';
import { Search } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { useTabs } from '../data/documents/working-set.ts';
import { type Command, useCommands } from '../data/registry.tsx';
import { useRouter } from '../data/router.tsx';
import { useServer } from '../data/server/session.ts';
import { Modal } from '../ui/dialogs/modal.tsx';
import { shortcutLabel, shortcutOf } from '../ui/shortcut.ts';

const PALETTE_KEYS = ['Mod+P', 'Mod+Shift+P'] as const;

/** The palette, the button that opens it, and every command's keys. */
export function CommandPalette() {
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

type Entry = Command & { kind: 'File' | 'Module' | 'Command' };

const MAX_SHOWN = 100;

function useEntries(commands: Command[]): Entry[] {
  const files = useServer((server) => server.files) ?? [];
  const modules = useServer((server) => server.modules) ?? [];
  const open = useTabs((tabs) => tabs.open);
  const focus = useTabs((tabs) => tabs.focus);
  const navigate = useStore(useRouter(), (router) => router.navigate);

  return [
    ...modules.map(({ id, driver }): Entry => {
      const run = () => {
        navigate({ view: 'module', id });
        open(driver);
      };
      return { kind: 'Module', name: id, run };
    }),
    ...files.map(({ path }): Entry => ({ kind: 'File', name: path, run: () => focus(path) })),
    ...commands.flatMap((command): Entry[] => (command.disabled ? [] : [{ ...command, kind: 'Command' }])),
  ];
}

function Palette({ commands, onClose }: { commands: Command[]; onClose(): void }) {
  const [query, setQuery] = useState('');
  const chosen = useRef<Entry>(undefined);
  const entries = useEntries(commands).filter(({ kind }) => kind === 'Command' || !query.startsWith('>'));
  const shown = ranked(entries, query.replace(/^>/, '')).slice(0, MAX_SHOWN);

  function choose(entry: Entry) {
    chosen.current = entry;
    onClose();
  }

  return (
    // The choice runs once the focus is back where it was, so that it can move the focus on.
    <Modal
      title="Command palette"
      className="palette"
      onClose={onClose}
      onClosed={() => chosen.current?.run()}
    >
      <Menu label="File, module or command" shouldFilter={false} vimBindings={false} loop>
        <Menu.Input
          placeholder="A file, a module, or > for commands"
          value={query}
          onValueChange={setQuery}
        />
        <Menu.List label="Matches" tabIndex={0}>
          {shown.map((entry) => (
            <Menu.Item
              key={`${entry.kind} ${entry.name}`}
              value={`${entry.kind} ${entry.name}`}
              onSelect={() => choose(entry)}
            >
              <span className="name">{entry.name}</span>
              {entry.keys && <kbd>{shortcutLabel(entry.keys)}</kbd>}
              <span className="aside">{entry.kind}</span>
            </Menu.Item>
          ))}
        </Menu.List>
        {shown.length === 0 && (
          <p role="status" className="empty">
            Nothing matches.
          </p>
        )}
      </Menu>
    </Modal>
  );
}

/** Those whose name matches `query`, best first. cmdk would sort its elements in place, behind React's back. */
function ranked<Entry extends { name: string }>(entries: Entry[], query: string): Entry[] {
  if (query.trim() === '') return entries;
  return entries
    .map((entry) => ({ entry, score: defaultFilter(entry.name, query.trim()) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}
