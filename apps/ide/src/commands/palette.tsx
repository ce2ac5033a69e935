import './palette.css';
import { Command as Menu } from 'cmdk';
import { useRef, useState } from 'react';
import { useStore } from 'zustand';
import { Modal } from '../dialogs/modal.tsx';
import { useTabs } from '../documents/desk.ts';
import { useRouter } from '../router.ts';
import { useServer } from '../session/session.ts';
import type { Command } from './command.ts';
import { ranked } from './ranking.ts';
import { shortcutLabel } from './shortcut.ts';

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

export function Palette({ commands, onClose }: { commands: Command[]; onClose(): void }) {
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
