import { createStore } from 'zustand';
import { requiredContext } from '../ui/required-context.ts';

const STORAGE_KEY = 'driverbench.theme';

export type Scheme = 'light' | 'dark';

interface Theme {
  scheme: Scheme;
  toggle(): void;
}

/** The page follows the system's scheme, unless the user has chosen the other one. */
export function createTheme() {
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const system = (): Scheme => (prefersDark.matches ? 'dark' : 'light');

  function apply(): Scheme {
    const chosen = localStorage.getItem(STORAGE_KEY);
    const scheme = chosen === 'light' || chosen === 'dark' ? chosen : system();
    document.documentElement.dataset.theme = scheme;
    return scheme;
  }

  return createStore<Theme>((set, get) => {
    prefersDark.addEventListener('change', () => set({ scheme: apply() }));
    return {
      scheme: apply(),
      toggle() {
        const next = get().scheme === 'dark' ? 'light' : 'dark';
        if (next === system()) localStorage.removeItem(STORAGE_KEY);
        else localStorage.setItem(STORAGE_KEY, next);
        set({ scheme: apply() });
      },
    };
  });
}

export const [ThemeContext, useTheme] = requiredContext<ReturnType<typeof createTheme>>('ThemeContext');
