import { lazy, type ReactNode, Suspense, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { useRouter } from '../data/router.tsx';
import { createSession, SessionContext, useRole, useServer } from '../data/server/session.ts';
import { useSignIn } from '../data/server/sign-in.ts';
import { SignInForm } from '../features/access/sign-in-form.tsx';
import { Site } from './site.tsx';
import { Splash } from './splash.tsx';

// The workbench brings Monaco, which is most of the page's weight.
const Workbench = lazy(async () => ({ default: (await import('./workbench.tsx')).Workbench }));

export function App() {
  const token = useStore(useSignIn(), (signIn) => signIn.token);
  if (token === undefined)
    return (
      <Splash>
        <SignInForm />
      </Splash>
    );
  return (
    <SessionProvider token={token}>
      <View />
    </SessionProvider>
  );
}

function View() {
  const ready = useServer(({ modules, systems, identity }) => Boolean(modules && systems && identity));
  const offline = useServer((server) => server.connection === 'offline');
  const wantsEditor = useStore(useRouter(), ({ route }) => route.view === 'home' || route.view === 'module');
  const isDeveloper = useRole('developer');

  if (!ready) {
    return (
      <Splash>
        <p role="status">{offline ? 'The server cannot be reached. Trying again…' : 'Connecting…'}</p>
      </Splash>
    );
  }
  if (!wantsEditor || !isDeveloper) return <Site />;
  return (
    <Suspense
      fallback={
        <Splash>
          <p role="status">Loading the editor…</p>
        </Splash>
      }
    >
      <Workbench />
    </Suspense>
  );
}

/** Keeps a connection open for `token`, and tells the sign-in what the server made of it. */
function SessionProvider({ token, children }: { token: string; children: ReactNode }) {
  const { accept, refuse } = useStore(useSignIn());
  const session = useMemo(() => createSession(token), [token]);
  const connection = useStore(session.server, (server) => server.connection);

  useEffect(() => session.open(), [session]);
  useEffect(() => {
    if (connection === 'online') accept();
    if (connection === 'refused') refuse();
  }, [connection, accept, refuse]);

  return <SessionContext value={session}>{children}</SessionContext>;
}
