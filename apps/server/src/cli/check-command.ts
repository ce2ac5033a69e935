import { Command } from 'commander';
import { diagnosticLine } from '../core/diagnostics.ts';
import { defaultFolder, FOLDER_HELP } from './arguments.ts';

export function checkCommand(dist: string): Command {
  return new Command('check')
    .description('type-check the drivers and validate the workspace, without connecting to anything')
    .argument('[folder]', FOLDER_HELP)
    .action(async (folder: string = defaultFolder(process.cwd())) => {
      const { checkWorkspace } = await import('../testing-tools/workspace-check.ts');
      const diagnostics = await checkWorkspace(folder, dist);
      for (const diagnostic of diagnostics) console.log(diagnosticLine(diagnostic));
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      console.error(`${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}.`);
      if (errors > 0) process.exitCode = 1;
    });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
