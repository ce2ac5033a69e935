import type { ComponentType } from 'react';
import { EditorPane } from '../editor/editor-pane.tsx';
import { LogPanel } from '../panels/log-panel.tsx';
import { MethodsPanel } from '../panels/methods-panel.tsx';
import { QueuePanel } from '../panels/queue-panel.tsx';
import { StatePanel } from '../panels/state-panel.tsx';
import { SubscriptionsPanel } from '../panels/subscriptions-panel.tsx';
import { TokenizerPanel } from '../panels/tokenizer-panel.tsx';
import { TrafficPanel } from '../panels/traffic-panel.tsx';
import { SearchPanel } from '../search/search-panel.tsx';
import { SpecsPanel } from '../specs/specs-panel.tsx';
import { Sidebar } from '../workbench/sidebar.tsx';
import { EDITOR, type Placement } from './placement.ts';

/** Every panel, each after the one that it is placed by. A new entry also joins layouts that are already stored. */
export const DOCK_PANELS: (Placement & { view: ComponentType })[] = [
  { name: EDITOR, view: EditorPane },
  { name: 'State', view: StatePanel, place: ['right', EDITOR], width: 0.25, height: 0.31 },
  { name: 'Subscriptions', view: SubscriptionsPanel, place: ['below', 'State'], height: 0.14 },
  { name: 'Methods', view: MethodsPanel, place: ['below', 'Subscriptions'], height: 0.34 },
  { name: 'Queue', view: QueuePanel, place: ['below', 'Methods'] },
  // Under the editor, from left to right: bytes, the frames cut from them, and what the driver made of those.
  { name: 'Traffic', view: TrafficPanel, place: ['below', EDITOR], width: 0.28, height: 0.37 },
  { name: 'Tokeniser', view: TokenizerPanel, place: ['right', 'Traffic'], width: 0.23 },
  { name: 'Log', view: LogPanel, place: ['right', 'Tokeniser'] },
  { name: 'Specs', view: SpecsPanel, place: ['within', 'Log'] },
  { name: 'Workspace', view: Sidebar, place: ['left', EDITOR], width: 0.155 },
  { name: 'Search', view: SearchPanel, place: ['within', 'Workspace'] },
];
