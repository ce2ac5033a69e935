import { LayoutGrid, Pencil, Plus } from 'lucide-react';
import { useStore } from 'zustand';
import { RouteLink, useRouter } from '../../data/router.tsx';
import { NO_SYSTEM, overallHealth, useModuleGroups } from '../../data/server/module-health.ts';
import { ServerIconButton } from '../../data/server/server-button.tsx';
import { IconButton } from '../../ui/buttons.tsx';
import { SidebarSection } from '../../ui/sidebar-section.tsx';
import { useDefinitionActions } from './definitions/definition-actions.tsx';

export function SystemList() {
  const systems = useModuleGroups().filter(({ id }) => id !== NO_SYSTEM);
  const navigate = useStore(useRouter(), (router) => router.navigate);
  const { addSystem, editSystem } = useDefinitionActions();
  const tools = (
    <>
      <IconButton icon={LayoutGrid} label="All systems" onClick={() => navigate({ view: 'systems' })} />
      <ServerIconButton icon={Plus} label="Add a system" onClick={addSystem} />
    </>
  );

  return (
    <SidebarSection name="Systems" tools={tools}>
      {systems.length === 0 && <p className="muted">None yet.</p>}
      <ul>
        {systems.map(({ id, name, members }) => {
          const { label, tone } = overallHealth(members.map(({ module }) => module));
          return (
            <li key={id} className="system-entry">
              <RouteLink to={{ view: 'system', id }} className="item module">
                <span className={`dot tone-${tone}`} />
                <span className="name">{name}</span>
                <span className="aside">{label}</span>
              </RouteLink>
              <ServerIconButton
                icon={Pencil}
                label={`Edit the system ${id}`}
                onClick={() => editSystem(id)}
              />
            </li>
          );
        })}
      </ul>
    </SidebarSection>
  );
}
