import { LogOut, Moon, Sun } from 'lucide-react';
import { useStore } from 'zustand';
import { useSignIn } from '../session/sign-in.ts';
import { useTheme } from '../theme.ts';
import { IconButton } from './icon-button.tsx';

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
