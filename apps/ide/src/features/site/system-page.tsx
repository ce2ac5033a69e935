import { Slot } from '../../data/registry.tsx';
import { RouteLink, usePageTitle } from '../../data/router.tsx';
import { NO_SYSTEM, useModuleGroups } from '../../data/server/module-health.ts';
import { useRole } from '../../data/server/session.ts';
import { Page } from '../../ui/page.tsx';
import { ModuleCard } from './module-card.tsx';
import { HealthBadge } from './overview-page.tsx';

export function SystemPage({ id }: { id: string }) {
  const group = useModuleGroups().find((each) => each.id === id);
  const canEdit = useRole('developer') && id !== NO_SYSTEM;
  const title = group?.name ?? (id === NO_SYSTEM ? 'In no system' : 'System not found');
  usePageTitle(title);

  if (!group) {
    return (
      <Page title={title}>
        <p className="page-empty">
          {id === NO_SYSTEM ? 'Every module is in a system.' : `No system is called “${id}”.`}{' '}
          <RouteLink to={{ view: 'systems' }} className="link">
            See all systems
          </RouteLink>
        </p>
      </Page>
    );
  }
  return (
    <Page
      title={title}
      summary={<HealthBadge group={group} />}
      tools={canEdit && <Slot name="system.toolbar" props={{ id }} />}
    >
      {group.members.length === 0 && <p className="page-empty">This system has no modules yet.</p>}
      <div className="cards">
        {/* In the system's order, so that a card does not move under a finger when its health changes. */}
        {group.members.map((member) => (
          <ModuleCard key={member.module.id} {...member} />
        ))}
      </div>
    </Page>
  );
}
