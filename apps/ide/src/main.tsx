import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { createRouter, RouterContext } from './router.ts';
import { createSignIn, SignInContext } from './session/sign-in.ts';
import { createTheme, ThemeContext } from './theme.ts';
import { CrashScreen } from './ui/crash-screen.tsx';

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
