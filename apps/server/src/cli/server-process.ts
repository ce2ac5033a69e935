import open from 'open';
import { isLoopback } from '../access/origin-policy.ts';
import { readTlsIdentity } from '../api/tls-identity.ts';
import { diagnosticLine } from '../core/diagnostics.ts';
import { createLog, type LogOptions } from '../core/server-log.ts';
import { startServer } from './server.ts';

/** The limit on failed sign-ins never refuses a valid token, so only a token's length keeps it from being guessed. */
const SAFE_TOKEN_LENGTH = 20;

export interface ServeFlags {
  port: number;
  host: string;
  token?: string;
  allowHost?: string[];
  allowOrigin?: string[];
  tlsCert?: string;
  tlsKey?: string;
  publicUrl?: string;
  trustProxy?: string[];
  logFormat: LogOptions['format'];
  logLevel: LogOptions['level'];
  open: boolean;
}

/** Runs the server in a terminal, until a signal stops it. */
export async function serve(dist: string, folder: string, flags: ServeFlags): Promise<void> {
  const stopping = new AbortController();
  const stopRequested = nextStopSignal().then(() => stopping.abort());
  const { host, port, token, publicUrl } = flags;
  const log = createLog({ format: flags.logFormat, level: flags.logLevel });
  const server = await startServer({
    folder,
    dist,
    host,
    port,
    token,
    publicUrl,
    allowHosts: flags.allowHost,
    allowOrigins: flags.allowOrigin,
    trustedProxies: flags.trustProxy,
    tls: await readTlsIdentity(flags.tlsCert, flags.tlsKey),
    signal: stopping.signal,
    log,
  });
  if (stopping.signal.aborted) return server.close();

  for (const diagnostic of server.diagnostics)
    log[diagnostic.severity === 'error' ? 'error' : 'warn'](diagnosticLine(diagnostic));
  for (const warning of exposureWarnings(flags)) log.warn(warning);
  log.info({ host, port: server.port }, `Listening on ${host}, port ${server.port}`);
  // A service's output is often collected with its log, and whoever gave the token already has it.
  const isService = flags.logFormat === 'json' && token !== undefined;
  const address = isService ? new URL(server.signInUrl).origin : server.signInUrl;
  console.log(`Driverbench is serving ${server.root}\nSign in at ${address}`);
  if (flags.open && hasDesktop()) openBrowser(server.signInUrl);

  await stopRequested;
  await server.close();
}

/** What is unsafe about the way that the server can be reached. */
export function exposureWarnings({
  host,
  tlsCert,
  publicUrl,
  token,
}: Pick<ServeFlags, 'host' | 'tlsCert' | 'publicUrl' | 'token'>): string[] {
  if (isLoopback(host) && publicUrl === undefined) return [];
  const warnings: string[] = [];
  if (!(publicUrl?.startsWith('https:') ?? tlsCert)) {
    warnings.push(
      `Serving ${publicUrl ?? host} without TLS: anyone who sees a token can use it. Give --tls-cert and --tls-key, or the https --public-url of a reverse proxy.`,
    );
  }
  if (token !== undefined && token.length < SAFE_TOKEN_LENGTH)
    warnings.push(`The token is short enough to guess. Use ${SAFE_TOKEN_LENGTH} random characters or more.`);
  return warnings;
}

/** The handlers stay, because Ctrl+C under `npm start` arrives twice: from the terminal and from npm. */
function nextStopSignal(): Promise<unknown> {
  // Windows has no SIGTERM. It has these for a console that closes, and for Ctrl+Break.
  const signals = process.platform === 'win32' ? ['SIGINT', 'SIGHUP', 'SIGBREAK'] : ['SIGINT', 'SIGTERM'];
  return new Promise((resolve) => {
    for (const signal of signals) process.on(signal, resolve);
  });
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
