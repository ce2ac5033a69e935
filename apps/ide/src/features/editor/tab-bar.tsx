import { X } from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { closeTab, useTabs, useUnsaved, useWorkingSet } from '../../data/documents/working-set.ts';
import { fileName } from '../../ui/formatting.ts';

export function TabBar() {
  const paths = useTabs((tabs) => tabs.paths);
  const isAmbiguous = (path: string) =>
    paths.some((other) => other !== path && fileName(other) === fileName(path));

  if (paths.length === 0) return <div className="tabs" />;
  return (
    <div role="tablist" aria-label="Open files" className="tabs" onKeyDown={moveWithArrows}>
      {paths.map((path) => (
        <Tab key={path} path={path} label={isAmbiguous(path) ? path : fileName(path)} />
      ))}
    </div>
  );
}

function Tab({ path, label }: { path: string; label: string }) {
  const workingSet = useWorkingSet();
  const selected = useTabs(({ active }) => active === path);
  const unsaved = useUnsaved(path);

  const close = () => closeTab(workingSet, path);

  return (
    <div role="presentation" className="tab" ref={selected ? scrollIntoView : undefined}>
      <button
        type="button"
        role="tab"
        title={path}
        aria-selected={selected}
        aria-keyshortcuts="Delete"
        tabIndex={selected ? 0 : -1}
        onClick={() => workingSet.tabs.getState().open(path)}
        onAuxClick={(event) => event.button === 1 && close()}
        onKeyDown={(event) => event.key === 'Delete' && close()}
      >
        {label}
        {unsaved && <span role="img" aria-label="unsaved" className="unsaved" />}
      </button>
      {/* For the pointer only: a tab list may hold nothing but tabs, and Delete does the same. */}
      <button
        type="button"
        className="icon-button"
        title={`Close ${label}`}
        aria-hidden
        tabIndex={-1}
        onClick={close}
      >
        <X />
      </button>
    </div>
  );
}

function scrollIntoView(tab: HTMLElement | null) {
  tab?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function moveWithArrows({ key, currentTarget }: KeyboardEvent<HTMLElement>) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!step) return;
  const tabs = [...currentTarget.querySelectorAll<HTMLElement>('[role=tab]')];
  const next = tabs.at((tabs.findIndex((tab) => tab.ariaSelected === 'true') + step) % tabs.length);
  next?.focus();
  next?.click();
}
