import './workbench-styles.ts';
import { useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { useNewWorkingSet, type WorkingSet, WorkingSetContext } from '../data/documents/working-set.ts';
import { RegistryContext, ShowPanelContext } from '../data/registry.tsx';
import { usePageTitle, useRouter } from '../data/router.tsx';
import { useOnline, useServer, useSession } from '../data/server/session.ts';
import { TraceContext, type TraceStore, useLiveTrace, useTrace } from '../data/trace/live-trace.ts';
import { ProblemCount } from '../features/editor/problems.tsx';
import { FaultedNotice, ModuleBar } from '../features/modules/module-bar.tsx';
import { RecordingsProvider } from '../features/recordings/recording-list.tsx';
import { SpecsContext, useSpecs } from '../features/specs/spec-context.ts';
import { SpecRuns } from '../features/specs/spec-runs.ts';
import { TraceBar, useSpecTrace } from '../features/specs/spec-trace.tsx';
import { DialogHost } from '../ui/dialogs/dialog-host.tsx';
import { clockTime } from '../ui/formatting.ts';
import { Notice } from '../ui/notice.tsx';
import { Dock } from './dock/dock.tsx';
import { DockContext, DockController } from './dock/dock-controller.ts';
import { CommandPalette } from './palette.tsx';
import { SessionButtons } from './session-controls.tsx';
import { Logo } from './splash.tsx';
import { WORKBENCH_REGISTRY } from './workbench-registry.tsx';

/** Opens the module that the address names, or else the first, with its driver. Gives its id. */
function useOpenModule({ tabs }: WorkingSet): string | undefined {
  const { route, navigate } = useStore(useRouter());
  const first = useServer((server) => server.modules?.[0]?.id);
  const id = route.view === 'module' ? route.id : first;
  const driver = useServer((server) => server.modules?.find((module) => module.id === id)?.driver);

  useEffect(() => {
    if (route.view === 'home' && first !== undefined)
      navigate({ view: 'module', id: first }, { replace: true });
  }, [route, first, navigate]);

  usePageTitle(id);
  useEffect(() => {
    if (driver !== undefined) tabs.getState().open(driver);
  }, [id, driver, tabs]);

  return id;
}

export function Workbench() {
  const workingSet = useNewWorkingSet();
  const id = useOpenModule(workingSet);
  const exists = useServer((server) => server.modules?.some((module) => module.id === id));
  const trace = useLiveTrace(exists ? id : undefined);
  const { api } = useSession();
  const specs = useMemo(() => new SpecRuns(api, workingSet.documents), [api, workingSet]);
  const specTrace = useSpecTrace(specs, workingSet.documents);
  const [dock] = useState(() => new DockController(WORKBENCH_REGISTRY.panels));

  return (
    <RegistryContext value={WORKBENCH_REGISTRY}>
      <WorkingSetContext value={workingSet}>
        <TraceContext value={trace}>
          <DockContext value={dock}>
            <ShowPanelContext value={dock.show}>
              <SpecsContext value={specs}>
                <RecordingsProvider>
                  <DialogHost>
                    <Layout id={id} trace={specTrace ?? trace} />
                  </DialogHost>
                </RecordingsProvider>
              </SpecsContext>
            </ShowPanelContext>
          </DockContext>
        </TraceContext>
      </WorkingSetContext>
    </RegistryContext>
  );
}

/** The panels show `trace`, which may be a spec's. The header and the status bar always have the live one. */
function Layout({ id, trace }: { id: string | undefined; trace: TraceStore }) {
  const online = useOnline();
  return (
    <div className={online ? 'workbench' : 'workbench stale'}>
      <Header id={id} />
      {!online && (
        <Notice tone="warn">
          <strong>The server cannot be reached.</strong> Greyed values may be out of date. Your edits are
          kept, and the page will catch up by itself.
        </Notice>
      )}
      <TraceContext value={trace}>
        <Dock />
      </TraceContext>
      <StatusBar />
    </div>
  );
}

function Header({ id }: { id: string | undefined }) {
  const inspected = useSpecs((specs) => specs.inspected);
  return (
    <header className="module-header">
      <div className="bar">
        <a href="/" className="brand" aria-label="Driverbench">
          <Logo size={20} />
          <span>Driverbench</span>
        </a>
        {inspected ? <TraceBar outcome={inspected} /> : <ModuleBar id={id} />}
        <CommandPalette />
      </div>
      {!inspected && <FaultedNotice id={id} />}
    </header>
  );
}

function StatusBar() {
  const online = useOnline();
  const version = useTrace(({ module }) => (module?.status === 'running' ? module.version : undefined));
  const loadedAt = useTrace((trace) => trace.loadedAt);

  return (
    <footer className="status-bar">
      <span>
        <span className={online ? 'dot tone-ok' : 'dot tone-error'} />
        {online ? 'Server connected' : 'Server unreachable'}
      </span>
      <ProblemCount />
      <span role="status" className="version">
        {version !== undefined && (
          // The key restarts the flash at each reload.
          <span key={version}>
            Running version {version}
            {loadedAt !== undefined && ` · ${version > 1 ? 'reloaded' : 'loaded'} at ${clockTime(loadedAt)}`}
          </span>
        )}
      </span>
      <SessionButtons />
    </footer>
  );
}
