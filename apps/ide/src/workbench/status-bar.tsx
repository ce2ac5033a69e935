import { ProblemCount } from '../problems/problem-count.tsx';
import { useOnline } from '../session/session.ts';
import { useTrace } from '../trace/live-trace.ts';
import { SessionButtons } from '../ui/session-buttons.tsx';
import { clockTime } from '../ui/wording.ts';

export function StatusBar() {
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
