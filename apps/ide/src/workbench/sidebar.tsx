import './sidebar.css';
import type { ModuleSummary } from '@driverbench/protocol';
import { Braces, FileCode, Folder } from 'lucide-react';
import { type MouseEvent, useMemo } from 'react';
import { useStore } from 'zustand';
import { useTabs, useUnsaved } from '../documents/desk.ts';
import { pathOf, type Route, useRouter } from '../router.ts';
import { useServer } from '../session/session.ts';
import { fileName } from '../ui/wording.ts';
import { type FolderNode, folderTree } from './folder-tree.ts';
import { healthOf } from './module-health.ts';

export function Sidebar() {
  const modules = useServer((server) => server.modules) ?? [];
  const files = useServer((server) => server.files);
  const tree = useMemo(() => folderTree((files ?? []).map(({ path }) => path)), [files]);

  return (
    <div className="sidebar">
      <nav aria-label="Modules">
        <h2>Modules</h2>
        {modules.length === 0 && <p className="muted">None yet.</p>}
        <ul>
          {modules.map((module) => (
            <ModuleItem key={module.id} module={module} />
          ))}
        </ul>
      </nav>
      <nav aria-label="Files">
        <h2>Files</h2>
        <FolderItems folder={tree} />
      </nav>
    </div>
  );
}

function ModuleItem({ module }: { module: ModuleSummary }) {
  const { route, navigate } = useStore(useRouter());
  const open = useTabs((tabs) => tabs.open);
  const target: Route = { view: 'module', id: module.id };
  const health = healthOf(module);

  function onClick(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(target);
    open(module.driver);
  }

  return (
    <li>
      <a
        href={pathOf(target)}
        className="item module"
        title={module.name}
        aria-current={pathOf(route) === pathOf(target) ? 'page' : undefined}
        onClick={onClick}
      >
        <span className={`dot tone-${health.tone}`} />
        <span className="name">{module.id}</span>
        <span className="aside">{module.simulated ? `${health.label} · simulated` : health.label}</span>
      </a>
    </li>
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
