import './workbench.css';
import { useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { DialogHost } from '../dialogs/dialogs.tsx';
import { Dock } from '../dock/dock.tsx';
import { DockContext, DockControl } from '../dock/dock-control.ts';
import { DOCK_PANELS } from '../dock/dock-panels.ts';
import { type Desk, DeskContext, useNewDesk } from '../documents/desk.ts';
import { RecordingsProvider } from '../recordings/recordings-provider.tsx';
import { useRouter } from '../router.ts';
import { useOnline, useServer, useSession } from '../session/session.ts';
import { SpecsContext } from '../specs/spec-context.ts';
import { SpecRuns } from '../specs/spec-runs.ts';
import { useSpecTrace } from '../specs/spec-trace.ts';
import { TraceContext, useLiveTrace } from '../trace/live-trace.ts';
import { Notice } from '../ui/notice.tsx';
import { ModuleHeader } from './module-header.tsx';
import { StatusBar } from './status-bar.tsx';

/** Opens the module that the address names, or else the first, with its driver. Gives its id. */
function useOpenModule({ tabs }: Desk): string | undefined {
  const { route, navigate } = useStore(useRouter());
  const first = useServer((server) => server.modules?.[0]?.id);
  const id = route.view === 'module' ? route.id : first;
  const driver = useServer((server) => server.modules?.find((module) => module.id === id)?.driver);

  useEffect(() => {
    if (route.view === 'home' && first !== undefined)
      navigate({ view: 'module', id: first }, { replace: true });
  }, [route, first, navigate]);

  useEffect(() => {
    document.title = id === undefined ? 'Driverbench' : `${id} · Driverbench`;
    if (driver !== undefined) tabs.getState().open(driver);
  }, [id, driver, tabs]);

  return id;
}

export function Workbench() {
  const desk = useNewDesk();
  const id = useOpenModule(desk);
  const exists = useServer((server) => server.modules?.some((module) => module.id === id));
  const trace = useLiveTrace(exists ? id : undefined);
  const { api } = useSession();
  const specs = useMemo(() => new SpecRuns(api, desk.documents), [api, desk]);
  const specTrace = useSpecTrace(specs, desk.documents);
  const online = useOnline();
  const [dock] = useState(() => new DockControl(DOCK_PANELS));

  return (
    <DeskContext value={desk}>
      <TraceContext value={trace}>
        <DockContext value={dock}>
          <SpecsContext value={specs}>
            <RecordingsProvider>
              <DialogHost>
                <div className={online ? 'workbench' : 'workbench stale'}>
                  <ModuleHeader id={id} />
                  {!online && (
                    <Notice tone="warn">
                      <strong>The server cannot be reached.</strong> Greyed values may be out of date. Your
                      edits are kept, and the page will catch up by itself.
                    </Notice>
                  )}
                  <TraceContext value={specTrace ?? trace}>
                    <Dock />
                  </TraceContext>
                  <StatusBar />
                </div>
              </DialogHost>
            </RecordingsProvider>
          </SpecsContext>
        </DockContext>
      </TraceContext>
    </DeskContext>
  );
}
