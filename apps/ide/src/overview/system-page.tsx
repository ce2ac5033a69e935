import { Pencil } from 'lucide-react';
import { useDefinitionActions } from '../definitions/definition-actions.tsx';
import { ServerButton } from '../forms/server-button.tsx';
import { useRole } from '../session/session.ts';
import { RouteLink } from '../ui/route-link.tsx';
import { ConditionBadge } from './condition-badge.tsx';
import { useRooms } from './live-rooms.ts';
import { ModuleCard } from './module-card.tsx';
import { Page } from './page.tsx';
import { UNPLACED } from './rooms.ts';

export function SystemPage({ id }: { id: string }) {
  const room = useRooms().find((each) => each.id === id);
  const canEdit = useRole('developer') && id !== UNPLACED;
  const { editSystem } = useDefinitionActions();

  if (!room) {
    return (
      <Page title={id === UNPLACED ? 'In no system' : 'System not found'}>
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
      title={room.name}
      summary={<ConditionBadge room={room} />}
      tools={canEdit && <ServerButton icon={Pencil} label="Edit system" onClick={() => editSystem(id)} />}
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
