import { Command, InvalidArgumentError, Option } from 'commander';
import open from 'open';
import { pino } from 'pino';
import { isLoopback } from './access/origin-policy.ts';
import { startServer } from './server.ts';
import { defaultFolder, FOLDER_HELP } from './workspace/workspace-folder.ts';

interface ServeFlags {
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
    .action((folder: string | undefined, flags: ServeFlags) =>
      serve(dist, folder ?? defaultFolder(process.cwd()), flags),
    );
}

async function serve(dist: string, folder: string, flags: ServeFlags): Promise<void> {
  const stopRequested = nextStopSignal();
  const { host, port, token, allowHost: allowHosts } = flags;
  const server = await startServer({
    folder,
    dist,
    host,
    port,
    token,
    allowHosts,
    log: pino(process.stderr),
  });

  for (const { file, line, column, severity, message } of server.diagnostics) {
    console.error(`${file}:${line}:${column}: ${severity}: ${message}`);
  }
  if (!isLoopback(host))
    console.error(`Listening on ${host} without TLS: anyone who sees the token can run code here.`);
  console.log(`Driverbench is serving ${server.root}\nSign in at ${server.signInUrl}`);
  if (flags.open && hasDesktop()) openBrowser(server.signInUrl);

  await stopRequested;
  await server.close();
}

/** The handlers stay, because Ctrl+C under `npm start` arrives twice: from the terminal and from npm. */
function nextStopSignal(): Promise<unknown> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}

function hasDesktop(): boolean {
  const { CI, SSH_CONNECTION, DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  if (CI || SSH_CONNECTION) return false;
  return (
    ['darwin', 'win32'].includes(process.platform) || Boolean(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME)
  );
}

function openBrowser(url: string): void {
  const report = () => console.error('Could not open a browser. Open the address above yourself.');
  open(url).then((child) => child.on('error', report), report);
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
