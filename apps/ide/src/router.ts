import { createStore } from 'zustand';
import { requiredContext } from './required-context.ts';

export type Route = { view: 'home' } | { view: 'module'; id: string };

export function pathOf(route: Route): string {
  return route.view === 'module' ? `/modules/${encodeURIComponent(route.id)}` : '/';
}

function routeOf(path: string): Route {
  // A module's id has no character that an address escapes.
  const id = /^\/modules\/([^/]+)\/?$/.exec(path)?.[1];
  return id === undefined ? { view: 'home' } : { view: 'module', id };
}

interface Router {
  route: Route;
  navigate(route: Route, options?: { replace: boolean }): void;
}

export function createRouter() {
  return createStore<Router>((set) => {
    addEventListener('popstate', () => set({ route: routeOf(location.pathname) }));
    return {
      route: routeOf(location.pathname),
      navigate(route, options) {
        const path = pathOf(route);
        if (options?.replace || path === location.pathname) history.replaceState(null, '', path);
        else history.pushState(null, '', path);
        set({ route });
      },
    };
  });
}

export const [RouterContext, useRouter] = requiredContext<ReturnType<typeof createRouter>>('RouterContext');
