import { Braces, FileCode, Folder } from 'lucide-react';
import { useTabs, useUnsaved } from '../documents/desk.ts';
import { useServer } from '../session/session.ts';
import { fileName } from '../ui/wording.ts';
import { type FolderNode, folderTree } from '../workbench/folder-tree.ts';
import { SidebarSection } from '../workbench/sidebar-section.tsx';

export function FileTree() {
  const files = useServer((server) => server.files) ?? [];
  return (
    <SidebarSection name="Files">
      <FolderItems folder={folderTree(files.map(({ path }) => path))} />
    </SidebarSection>
  );
}

function FolderItems({ folder }: { folder: FolderNode }) {
  return (
    <ul>
      {[...folder.folders].map(([name, child]) => (
        <li key={name}>
          <details open>
            <summary className="item">
              <Folder />
              <span className="name">{name}</span>
            </summary>
            <FolderItems folder={child} />
          </details>
        </li>
      ))}
      {folder.files.map((path) => (
        <FileItem key={path} path={path} />
      ))}
    </ul>
  );
}

function FileItem({ path }: { path: string }) {
  const open = useTabs((tabs) => tabs.open);
  const active = useTabs((tabs) => tabs.active === path);
  const unsaved = useUnsaved(path);
  const broken = useServer(({ diagnostics }) =>
    diagnostics.some(({ file, severity }) => file === path && severity === 'error'),
  );

  return (
    <li>
      <button type="button" className="item" title={path} aria-current={active} onClick={() => open(path)}>
        {path.endsWith('.json') ? <Braces /> : <FileCode />}
        <span className={broken ? 'name tone-error' : 'name'}>{fileName(path)}</span>
        {unsaved && <span role="img" aria-label="unsaved" className="unsaved" />}
      </button>
    </li>
  );
}
