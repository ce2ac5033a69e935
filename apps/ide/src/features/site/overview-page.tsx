import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Slot } from '../../data/registry.tsx';
import { RouteLink, usePageTitle } from '../../data/router.tsx';
import {
  healthOf,
  type ModuleGroup,
  overallHealth,
  useModuleGroups,
  worstFirst,
} from '../../data/server/module-health.ts';
import { useRole, useServer } from '../../data/server/session.ts';
import { count } from '../../ui/formatting.ts';
import { Page } from '../../ui/page.tsx';

/** A tile has the worst of its modules. The rest are a click away. */
const MAX_ROWS = 8;

function matches({ id, name, members }: ModuleGroup, filter: string): boolean {
  const names = [id, name, ...members.flatMap(({ module }) => [module.id, module.name])];
  return names.some((each) => each.toLowerCase().includes(filter.trim().toLowerCase()));
}

export function OverviewPage() {
  const groups = worstFirst(useModuleGroups());
  const modules = useServer((server) => server.modules) ?? [];
  const isDeveloper = useRole('developer');

  const [filter, setFilter] = useState('');
  usePageTitle('Systems');
  const shown = groups.filter((group) => matches(group, filter));

  const summary = modules.length > 0 && (
    <span role="status" className="muted">
      {count(modules.length, 'module')} · {overallHealth(modules).label}
    </span>
  );
  const tools = (
    <>
      {groups.length > 0 && (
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
        <p className="page-empty">
          {groups.length > 0
            ? `Nothing matches “${filter}”.`
            : `There are no modules or systems yet. ${isDeveloper ? 'Add a module to begin.' : 'A developer can add them.'}`}
        </p>
      )}
      <div className="cards">
        {shown.map((group) => (
          <GroupTile key={group.id} group={group} />
        ))}
      </div>
    </Page>
  );
}

function GroupTile({ group }: { group: ModuleGroup }) {
  const more = group.members.length - MAX_ROWS;
  return (
    <article aria-label={group.name} className="card tile">
      <header>
        <h2>
          <RouteLink to={{ view: 'system', id: group.id }}>{group.name}</RouteLink>
        </h2>
        <HealthBadge group={group} />
        <ChevronRight className="muted" />
      </header>
      <ul>
        {group.members.slice(0, MAX_ROWS).map(({ module, indexedName }) => {
          const { label, tone } = healthOf(module);
          return (
            <li key={module.id}>
              <span className={`dot tone-${tone}`} />
              <span className="name">
                {module.name} <span className="aside">{indexedName ?? module.id}</span>
              </span>
              <span className={tone === 'ok' ? 'muted' : `tone-${tone}`}>{label}</span>
            </li>
          );
        })}
        {more > 0 && <li className="muted">and {more} more</li>}
        {group.members.length === 0 && <li className="muted">It has no modules.</li>}
      </ul>
    </article>
  );
}

export function HealthBadge({ group }: { group: ModuleGroup }) {
  const { label, tone } = overallHealth(group.members.map(({ module }) => module));
  return <span className={`badge tone-${tone}`}>{label}</span>;
}
