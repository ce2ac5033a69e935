import { type ReactNode, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { createSession, SessionContext } from './session.ts';
import { useSignIn } from './sign-in.ts';

/** Keeps a connection open for `token`, and tells the sign-in what the server made of it. */
export function SessionProvider({ token, children }: { token: string; children: ReactNode }) {
  const { accept, refuse } = useStore(useSignIn());
  const session = useMemo(() => createSession(token), [token]);
  const link = useStore(session.server, (server) => server.link);

  useEffect(() => session.open(), [session]);
  useEffect(() => {
    if (link === 'online') accept();
    if (link === 'refused') refuse();
  }, [link, accept, refuse]);

  return <SessionContext value={session}>{children}</SessionContext>;
}
