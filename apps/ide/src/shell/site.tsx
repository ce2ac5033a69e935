import { useEffect } from 'react';
import { useStore } from 'zustand';
import { type Registry, RegistryContext } from '../data/registry.tsx';
import { type Route, RouteLink, useRouter } from '../data/router.tsx';
import { useModuleGroups } from '../data/server/module-health.ts';
import { useOnline, useRole, useServer } from '../data/server/session.ts';
import { AccessPage } from '../features/access/access-page.tsx';
import {
  AddButtons,
  EditModuleButton,
  EditSystemButton,
} from '../features/modules/definitions/definition-actions.tsx';
import { LinkStatus } from '../features/modules/link-status.tsx';
import { MethodList } from '../features/modules/methods/method-list.tsx';
import { OverviewPage } from '../features/site/overview-page.tsx';
import { SystemPage } from '../features/site/system-page.tsx';
import { DialogHost } from '../ui/dialogs/dialog-host.tsx';
import { Notice } from '../ui/notice.tsx';
import { SessionButtons } from './session-controls.tsx';
import { Logo } from './splash.tsx';

const REGISTRY: Registry = {
  panels: [],
  commands: [],
  slots: {
    'systems.toolbar': [AddButtons],
    'system.toolbar': [EditSystemButton],
    'module.toolbar': [EditModuleButton],
    'module.link': [LinkStatus],
    'module.methods': [MethodList],
  },
};

/** Where the address leads or, if that is only for developers, the nearest place that is not. */
function usePermittedRoute(): Route {
  const { route, navigate } = useStore(useRouter());
  const isDeveloper = useRole('developer');
  const groups = useModuleGroups();
  const group = groups.find(({ members }) =>
    members.some(({ module }) => 'id' in route && module.id === route.id),
  );

  const permitted = isDeveloper || route.view === 'system' || route.view === 'systems';
  const fallback: Route = group ? { view: 'system', id: group.id } : { view: 'systems' };
  useEffect(() => {
    if (!permitted) navigate(fallback, { replace: true });
  });
  return permitted ? route : fallback;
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
        <RegistryContext value={REGISTRY}>
          {route.view === 'system' && <SystemPage id={route.id} />}
          {route.view === 'systems' && <OverviewPage />}
          {route.view === 'access' && <AccessPage />}
        </RegistryContext>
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
