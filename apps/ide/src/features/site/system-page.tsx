import { Slot } from '../../data/registry.tsx';
import { RouteLink, usePageTitle } from '../../data/router.tsx';
import { UNPLACED, useRooms } from '../../data/server/module-health.ts';
import { useRole } from '../../data/server/session.ts';
import { Page } from '../../ui/page.tsx';
import { ModuleCard } from './module-card.tsx';
import { ConditionBadge } from './overview-page.tsx';

export function SystemPage({ id }: { id: string }) {
  const room = useRooms().find((each) => each.id === id);
  const canEdit = useRole('developer') && id !== UNPLACED;
  const title = room?.name ?? (id === UNPLACED ? 'In no system' : 'System not found');
  usePageTitle(title);

  if (!room) {
    return (
      <Page title={title}>
        <p className="vacant">
          {id === UNPLACED ? 'Every module is in a system.' : `No system is called “${id}”.`}{' '}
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
      summary={<ConditionBadge room={room} />}
      tools={canEdit && <Slot name="system.toolbar" props={{ id }} />}
    >
      {room.members.length === 0 && <p className="vacant">This system has no modules yet.</p>}
      <div className="cards">
        {/* In the system's order, so that a card does not move under a finger when its health changes. */}
        {room.members.map((member) => (
          <ModuleCard key={member.module.id} {...member} />
        ))}
      </div>
    </Page>
  );
}
