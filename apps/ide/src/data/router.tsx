import { type ComponentProps, type MouseEvent, useEffect } from 'react';
import { createStore, useStore } from 'zustand';
import { requiredContext } from '../ui/required-context.ts';

export type Route = { view: 'home' | 'systems' | 'access' } | { view: 'module' | 'system'; id: string };

export function pathOf(route: Route): string {
  if ('id' in route) return `/${route.view}s/${encodeURIComponent(route.id)}`;
  return route.view === 'home' ? '/' : `/${route.view}`;
}

function routeOf(path: string): Route {
  // An id has no character that an address escapes.
  const [, section, id] = /^\/(\w+)(?:\/([^/]+))?\/?$/.exec(path) ?? [];
  if (section === 'modules' && id) return { view: 'module', id };
  if (section === 'systems' && id) return { view: 'system', id };
  return { view: section === 'systems' || section === 'access' ? section : 'home' };
}

interface Router {
  route: Route;
  /** Where the editor was last open, to go back to. */
  editor: Route;
  navigate(route: Route, options?: { replace: boolean }): void;
}

export function createRouter() {
  return createStore<Router>((set) => {
    const stateAt = (route: Route) => ({ route, ...(route.view === 'module' && { editor: route }) });
    addEventListener('popstate', () => set(stateAt(routeOf(location.pathname))));
    return {
      editor: { view: 'home' },
      ...stateAt(routeOf(location.pathname)),
      navigate(route, options) {
        const path = pathOf(route);
        if (options?.replace || path === location.pathname) history.replaceState(null, '', path);
        else history.pushState(null, '', path);
        set(stateAt(route));
      },
    };
  });
}

export const [RouterContext, useRouter] = requiredContext<ReturnType<typeof createRouter>>('RouterContext');

/** A link that changes the view without loading the page again. */
export function RouteLink({ to, ...props }: { to: Route } & ComponentProps<'a'>) {
  const { route, navigate } = useStore(useRouter());
  const href = pathOf(to);

  function onClick(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(to);
  }
  return (
    <a href={href} aria-current={href === pathOf(route) ? 'page' : undefined} onClick={onClick} {...props} />
  );
}

/** Names the browser's tab, and the entry in its history. */
export function usePageTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title === undefined ? 'Driverbench' : `${title} · Driverbench`;
  }, [title]);
}
