#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { FailureError } from '@driverbench/protocol';
import { Command } from 'commander';
import { checkCommand } from './cli/check-command.ts';
import { serveCommand } from './cli/serve-command.ts';
import { testCommand } from './cli/test-command.ts';
import { tokenCommand } from './cli/token-command.ts';

// This file runs as dist/cli.js. A command imports the server or the compiler only once it runs: they are slow to load.
const dist = fileURLToPath(new URL('.', import.meta.url));
const { version, description } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
);

const serve = serveCommand(dist);
const program = new Command('driverbench')
  .description(description)
  .version(version)
  .addCommand(serve, { isDefault: true })
  .addCommand(testCommand(dist))
  .addCommand(checkCommand(dist))
  .addCommand(tokenCommand())
  .addHelpText('after', () => `\nThe default command is serve.\n\n${serve.helpInformation()}`);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof FailureError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
