import type { Method, TraceRange } from '@driverbench/protocol';
import type { editor } from 'monaco-editor/editor';
import type { ComponentType } from 'react';
import { requiredContext } from '../ui/required-context.ts';

/** Something that the palette offers. */
export interface Command {
  name: string;
  /** Such as `Mod+Shift+F`, where `Mod` is Ctrl or ⌘. It works wherever the focus is. */
  keys?: string;
  /** Leaves it out of the palette for now. Its keys do nothing, and still do not reach the browser. */
  disabled?: boolean;
  run(): unknown;
}

/** Where a panel is until the user moves it. */
export interface Placement {
  /** On its tab, and its id in a stored layout. */
  name: string;
  /** `within` makes it a tab behind the other panel. */
  place?: ['left' | 'right' | 'above' | 'below' | 'within', string];
  /** Shares of the dock, from 0 to 1. Default: what the neighbours leave. */
  width?: number;
  height?: number;
}

export interface PanelDefinition extends Placement {
  view: ComponentType;
}

/** The places where one feature shows what others contribute, each with the props that it gives them. */
export interface SlotProps {
  /** In the editor's header, for the active file. */
  'editor.toolbar': { path: string };
  /** Over the editor that shows a file. */
  'editor.overlay': { view: editor.ICodeEditor; path: string };
  /** Draws nothing itself, and decorates the text of any file, by its path. */
  'editor.decorations': { models: ReadonlyMap<string, { model: editor.ITextModel }> };
  /** In Traffic's header, while the trace is live. */
  'traffic.toolbar': object;
  /** Beside the count of the rows that are selected in Traffic. */
  'traffic.range': { module: string; range: TraceRange; onClear(): void };
  /** The body of the Methods panel, and the foot of a module's card. */
  'module.methods': { module: string; methods: Method[] };
  /** On a module's card while its link is not open, inside the module's `TraceContext`. */
  'module.link': object;
  /** For a developer, on a module's card, on a system's page and on the page of all systems. */
  'module.toolbar': { id: string };
  'system.toolbar': { id: string };
  'systems.toolbar': object;
}

/** What the features contribute to a view. The shell provides it, and it must not change while the view is open. */
export interface Registry {
  /** Each after the one that it is placed by. A new entry also joins layouts that are already stored. */
  panels: PanelDefinition[];
  /** Hooks, in the palette's order. */
  commands: (() => Command[])[];
  slots: { [Name in keyof SlotProps]?: ComponentType<SlotProps[Name]>[] };
}

export const [RegistryContext, useRegistry] = requiredContext<Registry>('RegistryContext');

/** Every command, as things stand. */
export function useCommands(): Command[] {
  return useRegistry().commands.flatMap((useSome) => useSome());
}

/** Brings a panel, by its name, to the front of its group. */
export const [ShowPanelContext, useShowPanel] = requiredContext<(name: string) => void>('ShowPanelContext');

/** Renders what is registered for a slot, in order. */
export function Slot<Name extends keyof SlotProps>({ name, props }: { name: Name; props: SlotProps[Name] }) {
  const views: ComponentType<SlotProps[Name]>[] = useRegistry().slots[name] ?? [];
  return views.map((View, index) => <View key={index} {...props} />);
}
