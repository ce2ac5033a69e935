import open from 'open';
import { pino } from 'pino';
import { isLoopback } from './access/origin-policy.ts';
import type { ServeFlags } from './serve-command.ts';
import { startServer } from './server.ts';

/** Runs the server in a terminal, until a signal stops it. */
export async function serve(dist: string, folder: string, flags: ServeFlags): Promise<void> {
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
