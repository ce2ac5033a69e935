import { EditorPane } from '../editor/editor-pane.tsx';
import { LogPanel } from '../panels/log-panel.tsx';
import { MethodsPanel } from '../panels/methods-panel.tsx';
import { QueuePanel } from '../panels/queue-panel.tsx';
import { StatePanel } from '../panels/state-panel.tsx';
import { SubscriptionsPanel } from '../panels/subscriptions-panel.tsx';
import { TokenizerPanel } from '../panels/tokenizer-panel.tsx';
import { TrafficPanel } from '../panels/traffic-panel.tsx';
import { Split, type SplitLayout } from '../ui/split.tsx';
import { Sidebar } from './sidebar.tsx';

const SOURCE: SplitLayout = {
  name: 'Source',
  orientation: 'horizontal',
  panes: [
    [19, { name: 'Sidebar', view: Sidebar }],
    [81, { name: 'Editor', view: EditorPane }],
  ],
};

/** Under the editor, from left to right: bytes, the frames cut from them, and what the driver made of those. */
const WIRE: SplitLayout = {
  name: 'Wire',
  orientation: 'horizontal',
  panes: [
    [33, { name: 'Traffic', view: TrafficPanel }],
    [30, { name: 'Tokeniser', view: TokenizerPanel }],
    [37, { name: 'Log', view: LogPanel }],
  ],
};

const MODULE: SplitLayout = {
  name: 'Module',
  orientation: 'vertical',
  panes: [
    [31, { name: 'State', view: StatePanel }],
    [14, { name: 'Subscriptions', view: SubscriptionsPanel }],
    [34, { name: 'Methods', view: MethodsPanel }],
    [21, { name: 'Queue', view: QueuePanel }],
  ],
};

const BENCH: SplitLayout = {
  name: 'Bench',
  orientation: 'vertical',
  panes: [
    [65, SOURCE],
    [35, WIRE],
  ],
};

const WORKBENCH: SplitLayout = {
  name: 'Workbench',
  orientation: 'horizontal',
  panes: [
    [75, BENCH],
    [25, MODULE],
  ],
};

export function Layout() {
  return (
    <main>
      <Split layout={WORKBENCH} />
    </main>
  );
}
