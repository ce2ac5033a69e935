import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Slot } from '../../data/registry.tsx';
import { RouteLink, usePageTitle } from '../../data/router.tsx';
import { conditionOf, healthOf, type Room, useRooms, worstFirst } from '../../data/server/module-health.ts';
import { useRole, useServer } from '../../data/server/session.ts';
import { count } from '../../ui/formatting.ts';
import { Page } from '../../ui/page.tsx';

/** A tile has the worst of its modules. The rest are a click away. */
const MAX_ROWS = 8;

function matches({ id, name, members }: Room, filter: string): boolean {
  const names = [id, name, ...members.flatMap(({ module }) => [module.id, module.name])];
  return names.some((each) => each.toLowerCase().includes(filter.trim().toLowerCase()));
}

export function OverviewPage() {
  const rooms = worstFirst(useRooms());
  const modules = useServer((server) => server.modules) ?? [];
  const isDeveloper = useRole('developer');

  const [filter, setFilter] = useState('');
  usePageTitle('Systems');
  const shown = rooms.filter((room) => matches(room, filter));

  const summary = modules.length > 0 && (
    <span role="status" className="muted">
      {count(modules.length, 'module')} · {conditionOf(modules).label}
    </span>
  );
  const tools = (
    <>
      {rooms.length > 0 && (
        <div className="field">
          <input
            type="search"
            aria-label="Find a system or module"
            placeholder="Find a system or module"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        </div>
      )}
      {isDeveloper && <Slot name="systems.toolbar" props={{}} />}
    </>
  );

  return (
    <Page title="Systems" summary={summary} tools={tools}>
      {shown.length === 0 && (
        <p className="vacant">
          {rooms.length > 0
            ? `Nothing matches “${filter}”.`
            : `There are no modules or systems yet. ${isDeveloper ? 'Add a module to begin.' : 'A developer can add them.'}`}
        </p>
      )}
      <div className="cards">
        {shown.map((room) => (
          <RoomTile key={room.id} room={room} />
        ))}
      </div>
    </Page>
  );
}

function RoomTile({ room }: { room: Room }) {
  const more = room.members.length - MAX_ROWS;
  return (
    <article aria-label={room.name} className="card tile">
      <header>
        <h2>
          <RouteLink to={{ view: 'system', id: room.id }}>{room.name}</RouteLink>
        </h2>
        <ConditionBadge room={room} />
        <ChevronRight className="muted" />
      </header>
      <ul>
        {room.members.slice(0, MAX_ROWS).map(({ module, place }) => {
          const { label, tone } = healthOf(module);
          return (
            <li key={module.id}>
              <span className={`dot tone-${tone}`} />
              <span className="name">
                {module.name} <span className="aside">{place ?? module.id}</span>
              </span>
              <span className={tone === 'ok' ? 'muted' : `tone-${tone}`}>{label}</span>
            </li>
          );
        })}
        {more > 0 && <li className="muted">and {more} more</li>}
        {room.members.length === 0 && <li className="muted">It has no modules.</li>}
      </ul>
    </article>
  );
}

export function ConditionBadge({ room }: { room: Room }) {
  const { label, tone } = conditionOf(room.members.map(({ module }) => module));
  return <span className={`badge tone-${tone}`}>{label}</span>;
}
