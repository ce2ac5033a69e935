import { type ComponentType, Fragment } from 'react';
import { Group, type Orientation, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';

export interface SplitLayout {
  name: string;
  orientation: Orientation;
  /** Each pane, after its share in percent. */
  panes: [number, SplitLayout | { name: string; view: ComponentType }][];
}

/** In pixels. A pane can shrink to its title bar, but never out of sight. */
const SMALLEST = { horizontal: 120, vertical: 28 };

/** Panes that can be resized by pointer or keyboard. The sizes that the user chooses are remembered. */
export function Split({ layout: { name, orientation, panes } }: { layout: SplitLayout }) {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `driverbench.${name}`,
    storage: localStorage,
    onlySaveAfterUserInteractions: true,
  });

  return (
    <Group orientation={orientation} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged}>
      {panes.map(([percent, pane], index) => (
        <Fragment key={pane.name}>
          {index > 0 && <Separator className="separator" aria-label={`Resize the ${pane.name} pane`} />}
          <Panel id={`pane-${pane.name}`} defaultSize={`${percent}%`} minSize={SMALLEST[orientation]}>
            {'view' in pane ? <pane.view /> : <Split layout={pane} />}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
