import { useStore } from 'zustand';
import type { Command } from '../commands/command.ts';
import { useSignIn } from '../session/sign-in.ts';
import { useTheme } from '../theme.ts';

export function useWorkbenchCommands(): Command[] {
  const { scheme, toggle } = useStore(useTheme());
  const signOut = useStore(useSignIn(), (signIn) => signIn.signOut);
  return [
    { name: `Use the ${scheme === 'dark' ? 'light' : 'dark'} theme`, run: toggle },
    { name: 'Sign out', run: signOut },
  ];
}
