import type { ComponentProps, MouseEvent } from 'react';
import { useStore } from 'zustand';
import { pathOf, type Route, useRouter } from '../router.ts';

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
