import type { ModuleSummary } from '@driverbench/protocol';
import { Plus } from 'lucide-react';
import type { MouseEvent } from 'react';
import { useStore } from 'zustand';
import { useTabs } from '../../data/documents/working-set.ts';
import { pathOf, type Route, useRouter } from '../../data/router.tsx';
import { healthOf } from '../../data/server/module-health.ts';
import { ServerIconButton } from '../../data/server/server-button.tsx';
import { useServer } from '../../data/server/session.ts';
import { SidebarSection } from '../../ui/sidebar-section.tsx';
import { useDefinitionActions } from './definitions/definition-actions.tsx';

export function ModuleList() {
  const modules = useServer((server) => server.modules) ?? [];
  const { addModule } = useDefinitionActions();
  return (
    <SidebarSection
      name="Modules"
      tools={<ServerIconButton icon={Plus} label="Add a module" onClick={addModule} />}
    >
      {modules.length === 0 && <p className="muted">None yet.</p>}
      <ul>
        {modules.map((module) => (
          <ModuleItem key={module.id} module={module} />
        ))}
      </ul>
    </SidebarSection>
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
        <span className="aside">
          {health.label}
          {module.simulated && (
            <>
              {' '}
              · <span className="simulated">simulated</span>
            </>
          )}
        </span>
      </a>
    </li>
  );
}
