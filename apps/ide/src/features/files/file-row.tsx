import { Braces, FileCode, Folder, FolderOpen } from 'lucide-react';
import { useTabs, useUnsaved } from '../../data/documents/working-set.ts';
import { useServer } from '../../data/server/session.ts';
import type { TreeRow } from './folder-tree.ts';

interface FileRowProps {
  row: TreeRow;
  /** Whether it is the tree's one stop for the Tab key. */
  current: boolean;
  onFocus(): void;
  onClick(): void;
}

function iconOf({ path, expanded }: TreeRow) {
  if (expanded !== undefined) return expanded ? FolderOpen : Folder;
  return path.endsWith('.json') ? Braces : FileCode;
}

export function FileRow({ row, current, onFocus, onClick }: FileRowProps) {
  const { path, name, level, expanded } = row;
  const active = useTabs((tabs) => tabs.active === path);
  const unsaved = useUnsaved(path);
  const broken = useServer(({ diagnostics }) =>
    diagnostics.some(({ file, severity }) => severity === 'error' && `${file}/`.startsWith(`${path}/`)),
  );
  const Icon = iconOf(row);

  return (
    <button
      type="button"
      role="treeitem"
      className="item"
      style={{ paddingLeft: level * 14 - 8 }}
      title={path}
      tabIndex={current ? 0 : -1}
      aria-level={level}
      aria-expanded={expanded}
      aria-selected={active}
      aria-keyshortcuts="F2 Delete"
      onFocus={onFocus}
      onContextMenu={onFocus}
      onClick={onClick}
    >
      <Icon />
      <span className={broken ? 'name tone-error' : 'name'}>{name}</span>
      {unsaved && <span role="img" aria-label="unsaved" className="unsaved" />}
    </button>
  );
}
