import { LogOut, Moon, Sun } from 'lucide-react';
import { useStore } from 'zustand';
import type { Command } from '../data/registry.tsx';
import { useSignIn } from '../data/server/sign-in.ts';
import { useTheme } from '../data/theme.ts';
import { IconButton } from '../ui/buttons.tsx';

/** The theme and signing out, which every view offers. */
export function SessionButtons() {
  const { scheme, toggle } = useStore(useTheme());
  const signOut = useStore(useSignIn(), (signIn) => signIn.signOut);
  return (
    <>
      <IconButton
        icon={scheme === 'dark' ? Sun : Moon}
        label={scheme === 'dark' ? 'Use the light theme' : 'Use the dark theme'}
        onClick={toggle}
      />
      <IconButton icon={LogOut} label="Sign out" onClick={signOut} />
    </>
  );
}

export function useSessionCommands(): Command[] {
  const { scheme, toggle } = useStore(useTheme());
  const signOut = useStore(useSignIn(), (signIn) => signIn.signOut);
  return [
    { name: `Use the ${scheme === 'dark' ? 'light' : 'dark'} theme`, run: toggle },
    { name: 'Sign out', run: signOut },
  ];
}
