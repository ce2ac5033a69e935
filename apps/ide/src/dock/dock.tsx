import 'dockview-react/dist/styles/dockview.css';
import './dock.css';
import { type DockviewApi, DockviewReact, type IDockviewPanelHeaderProps } from 'dockview-react';
import { useLayoutEffect, useRef, useState } from 'react';
import { useDock } from './dock-control.ts';
import { DOCK_PANELS } from './dock-panels.ts';

const VIEWS = Object.fromEntries(DOCK_PANELS.map(({ name, view: View }) => [name, () => <View />]));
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
        components={VIEWS}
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
