import { ArchiveRestore, FilePlus, LibraryBig, PackagePlus } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { ServerIconButton } from '../../data/server/server-button.tsx';
import { useServer } from '../../data/server/session.ts';
import { SidebarSection } from '../../ui/sidebar-section.tsx';
import { useFileActions } from './file-actions.tsx';
import { FileMenu } from './file-menu.tsx';
import { FileRow } from './file-row.tsx';
import { rowAfterKey, type TreeRow, treeRows } from './folder-tree.ts';

export function FileTree() {
  const paths = useServer((server) => server.files)?.map(({ path }) => path) ?? [];
  const active = useTabs((tabs) => tabs.active);
  const open = useTabs((tabs) => tabs.open);
  const focus = useTabs((tabs) => tabs.focus);
  const actions = useFileActions();
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const [focused, setFocused] = useState<string>();

  const rows = treeRows(paths, collapsed);
  const rowAt = (path: string | undefined) => rows.find((row) => row.path === path);
  const current = rowAt(focused) ?? rowAt(active) ?? rows[0];

  function choose({ path, expanded }: TreeRow, openFile: (path: string) => void) {
    if (expanded === undefined) return openFile(path);
    setCollapsed(new Set(expanded ? [...collapsed, path] : [...collapsed].filter((each) => each !== path)));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    if (!current || event.ctrlKey || event.altKey) return;
    const { key, metaKey, currentTarget } = event;
    const next = metaKey ? undefined : rowAfterKey(rows, current, key);
    const folds = current.expanded !== undefined && key === (current.expanded ? 'ArrowLeft' : 'ArrowRight');

    if (next) currentTarget.querySelectorAll<HTMLElement>('[role=treeitem]')[rows.indexOf(next)]?.focus();
    else if (folds || key === ' ') choose(current, open);
    else if (key === 'Enter') choose(current, focus);
    else if (key === 'F2') actions.rename(current.path);
    else if (key === 'Delete' || (metaKey && key === 'Backspace')) actions.remove(current.path);
    else return;
    event.preventDefault();
  }

  const tools = (
    <>
      <ServerIconButton icon={LibraryBig} label="Driver library" onClick={actions.browseLibrary} />
      <ServerIconButton icon={PackagePlus} label="New driver" onClick={actions.createDriver} />
      <ServerIconButton icon={FilePlus} label="New file" onClick={() => actions.create()} />
      <ServerIconButton icon={ArchiveRestore} label="Restore a deleted file" onClick={actions.restore} />
    </>
  );

  return (
    <SidebarSection name="Files" tools={tools}>
      {current && (
        <FileMenu row={current}>
          <div role="tree" aria-label="Files" onKeyDown={onKeyDown}>
            {rows.map((row) => (
              <FileRow
                key={row.path}
                row={row}
                current={row === current}
                onFocus={() => setFocused(row.path)}
                onClick={() => choose(row, open)}
              />
            ))}
          </div>
        </FileMenu>
      )}
    </SidebarSection>
  );
}
