import { LogOut, Moon, Sun } from 'lucide-react';
import { useStore } from 'zustand';
import { ProblemCount } from '../problems/problem-count.tsx';
import { useOnline } from '../session/session.ts';
import { useSignIn } from '../session/sign-in.ts';
import { useTheme } from '../theme.ts';
import { useTrace } from '../trace/live-trace.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { clockTime } from '../ui/wording.ts';

export function StatusBar() {
  const online = useOnline();
  const version = useTrace(({ module }) => (module?.status === 'running' ? module.version : undefined));
  const loadedAt = useTrace((trace) => trace.loadedAt);
  const { scheme, toggle } = useStore(useTheme());
  const signOut = useStore(useSignIn(), (signIn) => signIn.signOut);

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
      <IconButton
        icon={scheme === 'dark' ? Sun : Moon}
        label={scheme === 'dark' ? 'Use the light theme' : 'Use the dark theme'}
        onClick={toggle}
      />
      <IconButton icon={LogOut} label="Sign out" onClick={signOut} />
    </footer>
  );
}
