import { useDefinitionCommands } from '../definitions/definition-actions.tsx';
import { useDockCommands } from '../dock/dock-commands.ts';
import { useEditorCommands } from '../editor/editor-commands.ts';
import { useFileCommands } from '../files/file-actions.tsx';
import { useRecordCommand } from '../recordings/record-button.tsx';
import { useSearchCommands } from '../search/search-commands.ts';
import { useSimulatorCommands } from '../simulators/simulator-actions.tsx';
import { useSpecCommands } from '../specs/spec-commands.ts';
import { useWorkbenchCommands } from '../workbench/workbench-commands.ts';
import type { Command } from './command.ts';

/** Every command, in the palette's order. A feature adds its own with one hook here. */
export function useCommands(): Command[] {
  return [
    ...useEditorCommands(),
    ...useFileCommands(),
    ...useDefinitionCommands(),
    ...useSearchCommands(),
    ...useSpecCommands(),
    ...useSimulatorCommands(),
    ...useWorkbenchCommands(),
    useRecordCommand(),
    ...useDockCommands(),
  ];
}
