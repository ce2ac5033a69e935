import { type DockviewApi, DockviewReact, type IDockviewPanelHeaderProps } from 'dockview-react';
import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { useRegistry } from '../../data/registry.tsx';
import { useDock } from './dock-controller.ts';

const THEME = { name: 'driverbench', className: 'dockview-theme-light dock' };

/** It has no close button, so no panel can go missing. */
function Tab({ api }: IDockviewPanelHeaderProps) {
  return (
    <span className="dock-tab" title="Drag to move this panel">
      {api.title}
    </span>
  );
}

export function Dock() {
  const control = useDock();
  const { panels } = useRegistry();
  const views = useMemo(
    () => Object.fromEntries(panels.map(({ name, view: View }) => [name, () => <View />])),
    [panels],
  );
  const area = useRef<HTMLElement>(null);
  const [dock, setDock] = useState<DockviewApi>();

  useLayoutEffect(() => {
    if (!dock || !area.current) return;
    // The default sizes are shares of this, which dockview itself learns only a frame later.
    dock.layout(area.current.clientWidth, area.current.clientHeight);
    return control.attach(dock);
  }, [control, dock]);

  return (
    <main ref={area}>
      <DockviewReact
        components={views}
        defaultTabComponent={Tab}
        theme={THEME}
        disableFloatingGroups
        disableTabsOverflowList
        announcements={false}
        onReady={({ api }) => setDock(api)}
      />
    </main>
  );
}
