import { Command, InvalidArgumentError, Option } from 'commander';
import { defaultFolder, FOLDER_HELP } from './workspace/workspace-folder.ts';

export interface ServeFlags {
  port: number;
  host: string;
  token?: string;
  allowHost?: string[];
  open: boolean;
}

const DEFAULT_PORT = 4700;

export function serveCommand(dist: string): Command {
  const token = new Option('--token <token>', "a developer's token, in place of a new one");
  return new Command('serve')
    .description('serve a workspace; a new or empty folder gets the demo')
    .argument('[folder]', FOLDER_HELP)
    .option('--port <number>', 'the port to listen on; 0 takes a free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', parseHost, '127.0.0.1')
    .addOption(token.env('DRIVERBENCH_TOKEN').argParser(parseToken))
    .option('--allow-host <name>', 'another name by which browsers reach this server; repeatable', addHost)
    .option('--no-open', 'do not open a browser')
    .action(async (folder: string | undefined, flags: ServeFlags) => {
      const { serve } = await import('./serving.ts');
      await serve(dist, folder ?? defaultFolder(process.cwd()), flags);
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Use a number from 0 to 65535.');
  return Number(text);
}

/** Node takes an empty host to mean every address, which an unset shell variable must not do by accident. */
function parseHost(text: string): string {
  const host = text
    .trim()
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1');
  if (!/^([\w.-]+|[0-9a-f.]*:[0-9a-f:.]*:[0-9a-f.]*)$/.test(host)) {
    throw new InvalidArgumentError('Use a name or an IP address, with no scheme or port.');
  }
  return host;
}

function addHost(text: string, hosts: string[] = []): string[] {
  return [...hosts, parseHost(text)];
}

function parseToken(text: string): string {
  if (!/^[!-~]+$/.test(text))
    throw new InvalidArgumentError('Use ASCII letters, digits and punctuation, with no spaces.');
  return text;
}
