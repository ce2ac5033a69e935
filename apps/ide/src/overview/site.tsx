import './site.css';
import { useEffect } from 'react';
import { useStore } from 'zustand';
import { AccessPage } from '../access/access-page.tsx';
import { DialogHost } from '../dialogs/dialogs.tsx';
import { type Route, useRouter } from '../router.ts';
import { useOnline, useRole, useServer } from '../session/session.ts';
import { Logo } from '../ui/logo.tsx';
import { Notice } from '../ui/notice.tsx';
import { RouteLink } from '../ui/route-link.tsx';
import { SessionButtons } from '../ui/session-buttons.tsx';
import { useRooms } from './live-rooms.ts';
import { OverviewPage } from './overview-page.tsx';
import { SystemPage } from './system-page.tsx';

/** Where the address leads or, if that is only for developers, the nearest place that is not. */
function usePermittedRoute(): Route {
  const { route, navigate } = useStore(useRouter());
  const isDeveloper = useRole('developer');
  const rooms = useRooms();
  const room = rooms.find(({ members }) =>
    members.some(({ module }) => 'id' in route && module.id === route.id),
  );

  const permitted = isDeveloper || route.view === 'system' || route.view === 'systems';
  const instead: Route = room ? { view: 'system', id: room.id } : { view: 'systems' };
  useEffect(() => {
    if (!permitted) navigate(instead, { replace: true });
  });
  return permitted ? route : instead;
}

/** Every view but the workbench. Nothing here may import the editor. */
export function Site() {
  const route = usePermittedRoute();
  const online = useOnline();

  return (
    <DialogHost>
      <div className={online ? 'site' : 'site unreachable'}>
        <header>
          <SiteBar />
          {!online && (
            <Notice tone="warn">
              <strong>The server cannot be reached.</strong> Greyed values may be out of date. The page will
              catch up by itself.
            </Notice>
          )}
        </header>
        {route.view === 'system' && <SystemPage id={route.id} />}
        {route.view === 'systems' && <OverviewPage />}
        {route.view === 'access' && <AccessPage />}
      </div>
    </DialogHost>
  );
}

function SiteBar() {
  const identity = useServer((server) => server.identity);
  const editor = useStore(useRouter(), (router) => router.editor);

  return (
    <div className="site-bar">
      <Logo size={20} />
      <strong>Driverbench</strong>
      <nav aria-label="Views">
        <RouteLink to={{ view: 'systems' }}>Systems</RouteLink>
        {identity?.role === 'developer' && (
          <>
            <RouteLink to={editor}>Editor</RouteLink>
            <RouteLink to={{ view: 'access' }}>Access</RouteLink>
          </>
        )}
      </nav>
      <span className="identity muted">
        {identity?.name} · {identity?.role}
      </span>
      <SessionButtons />
    </div>
  );
}
