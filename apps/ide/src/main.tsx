import './shell/styles.ts';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createRouter, RouterContext } from './data/router.tsx';
import { createSignIn, SignInContext } from './data/server/sign-in.ts';
import { createTheme, ThemeContext } from './data/theme.ts';
import { App } from './shell/app.tsx';
import { CrashScreen } from './shell/splash.tsx';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root element.');

createRoot(root).render(
  <StrictMode>
    <CrashScreen>
      <ThemeContext value={createTheme()}>
        <SignInContext value={createSignIn()}>
          <RouterContext value={createRouter()}>
            <App />
          </RouterContext>
        </SignInContext>
      </ThemeContext>
    </CrashScreen>
  </StrictMode>,
);
