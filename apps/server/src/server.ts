import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { isIPv6 } from 'node:net';
import { join } from 'node:path';
import { simulators } from '@driverbench/library';
import type { Diagnostic } from '@driverbench/protocol';
import type { Logger } from 'pino';
import { originPolicy } from './access/origin-policy.ts';
import { openTokens } from './access/token-store.ts';
import { createApp } from './http/app.ts';
import { listen } from './http/listener.ts';
import { attachSockets } from './live/socket-server.ts';
import { Supervisor } from './supervisor/supervisor.ts';
import { LiveWorkspace } from './workspace/live-workspace.ts';
import { prepareFolder } from './workspace/workspace-folder.ts';

export interface ServerOptions {
  folder: string;
  /** The built product: the runtime's worker, the kernel, the declarations, the demo and the page. */
  dist: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Default: a new one. */
  token?: string;
  /** Names that the `Host` header may carry, besides the usual ones. */
  allowHosts?: string[];
  log: Logger;
}

export interface RunningServer {
  root: string;
  signInUrl: string;
  /** What was wrong with the workspace as it loaded. */
  diagnostics: Diagnostic[];
  close(): Promise<void>;
}

/** Resolves once the workspace's modules are loaded. A `FailureError` has a sentence for the user. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { dist, host, log } = options;
  const kernel = await readFile(join(dist, 'kernel.js'), 'utf8');
  const declarations = JSON.parse(await readFile(join(dist, 'declarations.json'), 'utf8'));

  // The port comes first: a second server started by mistake must stop before it touches a file or a device.
  const listener = await listen(host, options.port, originPolicy(host, options.allowHosts));
  const parts: { close(): Promise<void> }[] = [listener];
  const closeParts = async () => {
    for (const part of parts.splice(0)) await part.close();
  };

  try {
    const root = await prepareFolder(options.folder, join(dist, 'demo'));
    const tokens = await openTokens(root, options.token);
    const runtime = new Supervisor({ workerFile: join(dist, 'runtime-worker.js'), kernel, log });
    const workspace = new LiveWorkspace({ root, declarations, runtime, simulators, log });
    const site = createServer(createApp({ runtime, workspace, tokens, log, pageFolder: join(dist, 'ide') }));
    parts.push(attachSockets(site, { runtime, workspace, tokens, log }), workspace);
    await workspace.start();
    listener.open(site);

    const signInUrl = `http://${reachableAt(host)}:${listener.port}/?token=${encodeURIComponent(tokens.current)}`;
    return { root, signInUrl, diagnostics: workspace.diagnostics, close: closeParts };
  } catch (error) {
    await closeParts();
    throw error;
  }
}

function reachableAt(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
