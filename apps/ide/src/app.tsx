import { lazy, Suspense } from 'react';
import { useStore } from 'zustand';
import { Site } from './overview/site.tsx';
import { useRouter } from './router.ts';
import { useRole, useServer } from './session/session.ts';
import { SessionProvider } from './session/session-provider.tsx';
import { useSignIn } from './session/sign-in.ts';
import { SignInForm } from './session/sign-in-form.tsx';
import { Splash } from './ui/splash.tsx';

// The workbench brings Monaco, which is most of the page's weight.
const Workbench = lazy(async () => ({ default: (await import('./workbench/workbench.tsx')).Workbench }));

export function App() {
  const token = useStore(useSignIn(), (signIn) => signIn.token);
  if (token === undefined) return <SignInForm />;
  return (
    <SessionProvider token={token}>
      <View />
    </SessionProvider>
  );
}

function View() {
  const ready = useServer(({ modules, systems, identity }) => Boolean(modules && systems && identity));
  const offline = useServer((server) => server.link === 'offline');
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
