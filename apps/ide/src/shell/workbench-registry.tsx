import type { Command, Registry } from '../data/registry.tsx';
import { useEditorCommands } from '../features/editor/editor-commands.ts';
import { EditorPane } from '../features/editor/editor-pane.tsx';
import { useFileCommands } from '../features/files/file-actions.tsx';
import { FileTree } from '../features/files/file-tree.tsx';
import { SearchPanel, useSearchCommands } from '../features/files/search-panel.tsx';
import { LogPanel } from '../features/inspector/log-panel.tsx';
import { MethodsPanel } from '../features/inspector/methods-panel.tsx';
import { QueuePanel } from '../features/inspector/queue-panel.tsx';
import { StatePanel } from '../features/inspector/state/state-panel.tsx';
import { SubscriptionsPanel } from '../features/inspector/subscriptions-panel.tsx';
import { TokenizerPanel } from '../features/inspector/tokenizer/tokenizer-panel.tsx';
import { TrafficPanel } from '../features/inspector/traffic/traffic-panel.tsx';
import { useDefinitionCommands } from '../features/modules/definitions/definition-actions.tsx';
import { MethodList } from '../features/modules/methods/method-list.tsx';
import { ModuleList } from '../features/modules/module-list.tsx';
import { useSimulatorCommands } from '../features/modules/simulators/simulator-actions.tsx';
import { SystemList } from '../features/modules/system-list.tsx';
import { RecordingsSection } from '../features/recordings/recordings-section.tsx';
import { RangeButtons, RecordButton, useRecordingCommands } from '../features/recordings/traffic-buttons.tsx';
import { RunButton } from '../features/specs/run-button.tsx';
import { useSpecCommands } from '../features/specs/spec-commands.ts';
import { useSpecs } from '../features/specs/spec-context.ts';
import { SpecMarks, SpecOverlay } from '../features/specs/spec-gutter.tsx';
import { SpecsPanel } from '../features/specs/specs-panel.tsx';
import { useDockCommands } from './dock/dock-controller.ts';
import { EDITOR } from './dock/placement.ts';
import { useSessionCommands } from './session-controls.tsx';

/** All that the features contribute to the workbench. */
export const WORKBENCH_REGISTRY: Registry = {
  panels: [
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
  ],
  commands: [
    useEditorCommands,
    useFileCommands,
    useDefinitionCommands,
    useSearchCommands,
    useSpecCommands,
    useLiveSimulatorCommands,
    useSessionCommands,
    useRecordingCommands,
    useDockCommands,
  ],
  slots: {
    'editor.toolbar': [RunButton],
    'editor.overlay': [SpecOverlay],
    'editor.decorations': [SpecMarks],
    'traffic.toolbar': [RecordButton],
    'traffic.range': [RangeButtons],
    'module.methods': [MethodList],
  },
};

/** Each entry is a `SidebarSection`. */
function Sidebar() {
  return (
    <div className="sidebar">
      <ModuleList />
      <SystemList />
      <FileTree />
      <RecordingsSection />
    </div>
  );
}

/** They go with the module's controls, which a spec's trace replaces. */
function useLiveSimulatorCommands(): Command[] {
  const commands = useSimulatorCommands();
  return useSpecs((specs) => specs.inspected) ? [] : commands;
}
