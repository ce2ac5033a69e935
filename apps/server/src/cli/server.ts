import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { isIPv6 } from 'node:net';
import { join } from 'node:path';
import type { CompilerOptions } from '@driverbench/compiler';
import type { Diagnostic } from '@driverbench/protocol';
import type { Logger } from 'pino';
import { AuditLog } from '../access/audit-log.ts';
import { Authenticator } from '../access/authenticator.ts';
import { clientAddress } from '../access/client-address.ts';
import { NamedTokens } from '../access/named-tokens.ts';
import { type OriginOptions, originPolicy } from '../access/origin-policy.ts';
import { openOwnerTokens } from '../access/owner-tokens.ts';
import { type Environment, Vault } from '../access/secrets/vault.ts';
import { SignInLimit } from '../access/sign-in-limit.ts';
import { listen } from '../api/listener.ts';
import { realtimeUpgrades } from '../api/placeos/realtime-server.ts';
import { createApp } from '../api/rest/app.ts';
import { attachSockets } from '../api/socket/socket-server.ts';
import type { TlsIdentity } from '../api/tls-identity.ts';
import { removeStaleTemporaryFiles } from '../core/atomic-write.ts';
import { messageOf } from '../core/failure.ts';
import { StorageFiles } from '../supervisor/storage-files.ts';
import { Supervisor } from '../supervisor/supervisor.ts';
import { RecordingStore } from '../testing-tools/recordings/recording-store.ts';
import { SpecRunner } from '../testing-tools/specs/spec-runner.ts';
import { DefinitionEditor, mergePatch } from '../workspace/editing/definition-editor.ts';
import { DriverSettings } from '../workspace/editing/driver-settings.ts';
import { writeEditorTypes } from '../workspace/files/editor-types.ts';
import { PlaceholderFiles } from '../workspace/files/placeholder-files.ts';
import { FileHistory } from '../workspace/history/file-history.ts';
import { LiveWorkspace } from '../workspace/live-workspace.ts';
import { prepareFolder } from '../workspace/workspace-folder.ts';
import { lockWorkspace, type WorkspaceLock } from '../workspace/workspace-lock.ts';

export interface ServerOptions extends OriginOptions {
  folder: string;
  /** The built product: the runtime's worker, the kernel, the declarations, the demo and the page. */
  dist: string;
  /** 0 takes any free port. */
  port: number;
  /** Default: a new one. */
  token?: string;
  tls?: TlsIdentity;
  /** The addresses or subnets whose `X-Forwarded-For` is believed. */
  trustedProxies?: string[];
  /** Where secrets and their key may come from. Default: that of the process. */
  environment?: Environment;
  /** For tests: shorter limits, or no process of its own. */
  compiler?: Pick<CompilerOptions, 'limits' | 'startRunner'>;
  /** Cuts a slow start short. The server that it then gives is fit only to be closed. */
  signal?: AbortSignal;
  log: Logger;
}

export interface RunningServer {
  root: string;
  port: number;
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

  const parts: { close(): Promise<void> }[] = [];
  let lock: WorkspaceLock | undefined;
  const closeParts = async () => {
    for (const part of parts.splice(0)) await part.close();
    const held = lock;
    lock = undefined;
    await held?.close();
  };

  try {
    // A second server most likely wants the first's port too, and the lock's refusal says more than the port's.
    // A new folder is not made until there is a port to serve it on.
    if (existsSync(options.folder)) lock = await lockWorkspace(options.folder);
    const listener = await listen(host, options.port, originPolicy(options), options.tls);
    parts.push(listener);
    lock ??= await lockWorkspace(options.folder);
    const root = await prepareFolder(options.folder, join(dist, 'demo'));
    const origin =
      options.publicUrl ?? `${options.tls ? 'https' : 'http'}://${reachableAt(host)}:${listener.port}`;
    await lock.announce(origin);
    await removeStaleTemporaryFiles(root);
    const tokens = await openOwnerTokens(root, options.token);
    const limit = new SignInLimit((address) =>
      log.warn({ address }, `${address} is over the limit of failed sign-ins`),
    );
    const authenticator = new Authenticator(
      tokens,
      new NamedTokens(root),
      limit,
      clientAddress(options.trustedProxies),
    );
    const audit = new AuditLog(root, (err) => log.error({ err }, 'The audit log was not written'));
    const vault = new Vault(root, options.environment ?? process.env);
    const storage: StorageFiles = new StorageFiles(root, {
      open: (stored) => vault.open(stored),
      seal: (value) => vault.seal(value, async () => (await workspace.draft()).workspace),
    });
    const runtime = new Supervisor({
      workerFile: join(dist, 'runtime-worker.js'),
      kernel,
      log,
      storage,
      onEnable: (id) => editor.change('modules', id, (view) => mergePatch(view, { enabled: null })),
      onDefineSetting: (id, key, value) => driverSettings.define(id, key, value),
    });
    const workspace: LiveWorkspace = new LiveWorkspace({
      ...options.compiler,
      root,
      declarations,
      runtime,
      vault,
      log,
      onFiles: (list, moves) => history.record(list, moves),
    });
    const driverSettings: DriverSettings = new DriverSettings({ workspace, vault, audit });
    const files = new PlaceholderFiles(root, workspace.files);
    const history = new FileHistory(root, files, (err) => log.error({ err }, 'The history was not written'));
    workspace.files.on('written', (version) => history.noteWritten(version));
    workspace.files.on('overwritten', (version) => history.keepOverwritten(version));
    const editor: DefinitionEditor = new DefinitionEditor(workspace, vault, (id) => storage.remove(id));
    const specs = new SpecRunner(dist, {
      paths: () => workspace.files.list().map(({ path }) => path),
      build: (path) => workspace.build(path),
    });
    const httpServer = createServer(
      createApp({
        runtime,
        workspace,
        files,
        history,
        libraryFolder: join(dist, 'library'),
        templateFolder: join(dist, 'templates'),
        editor,
        specs,
        recordings: new RecordingStore(root, runtime),
        authenticator,
        audit,
        log,
        pageFolder: join(dist, 'ide'),
        clientFolder: join(dist, 'clients'),
      }),
    );
    parts.push(
      attachSockets(httpServer, { runtime, workspace, authenticator, log }),
      authenticator,
      specs,
      workspace,
      workspace.files,
      history,
    );
    const writeTypes = () => {
      try {
        writeEditorTypes(root, workspace.ownDeclarations());
      } catch (error) {
        log.warn(messageOf(error));
      }
    };
    // Before the folder is watched, so that a new tsconfig.json is no change.
    writeTypes();
    workspace.on('declarations', writeTypes);
    options.signal?.addEventListener('abort', () => workspace.stopReloading());
    if (!options.signal?.aborted) await workspace.start();
    listener.open({ server: httpServer, upgrades: realtimeUpgrades({ runtime, authenticator, audit, log }) });

    const signInUrl = `${origin}/?token=${encodeURIComponent(tokens.current)}`;
    return { root, port: listener.port, signInUrl, diagnostics: workspace.diagnostics, close: closeParts };
  } catch (error) {
    await closeParts();
    throw error;
  }
}

function reachableAt(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
