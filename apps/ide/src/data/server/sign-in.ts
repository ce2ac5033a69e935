import { createStore } from 'zustand';
import { requiredContext } from '../../ui/required-context.ts';

const STORAGE_KEY = 'driverbench.token';

interface SignIn {
  /** The token in use or on trial. With none, the page shows the form. */
  token: string | undefined;
  /** Why the server turned the last token down: `revoked` if it had worked on this page. */
  refused: 'unknown' | 'revoked' | undefined;
  submit(token: string): void;
  accept(): void;
  refuse(): void;
  signOut(): void;
}

/** A token is remembered only once the server accepts it, so a stale link does not displace a good one. */
export function createSignIn() {
  return createStore<SignIn>((set, get) => {
    let accepted: string | undefined;

    function forget(refused?: SignIn['refused']) {
      if (localStorage.getItem(STORAGE_KEY) === get().token) localStorage.removeItem(STORAGE_KEY);
      set({ token: undefined, refused });
    }

    return {
      token: takeTokenFromAddress() ?? localStorage.getItem(STORAGE_KEY) ?? undefined,
      refused: undefined,
      submit: (token) => set({ token, refused: undefined }),
      accept() {
        accepted = get().token;
        if (accepted !== undefined) localStorage.setItem(STORAGE_KEY, accepted);
      },
      refuse: () => forget(accepted === get().token ? 'revoked' : 'unknown'),
      signOut: () => forget(),
    };
  });
}

function takeTokenFromAddress(): string | undefined {
  const address = new URL(location.href);
  const token = address.searchParams.get('token');
  if (token === null) return undefined;
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
  return token || undefined;
}

export const [SignInContext, useSignIn] = requiredContext<ReturnType<typeof createSignIn>>('SignInContext');
