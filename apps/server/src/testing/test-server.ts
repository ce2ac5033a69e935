import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { runInProcess } from '@driverbench/compiler/testing';
import type {
  BindingRef,
  BindRequest,
  ChangeBatch,
  ClientEvents,
  Diagnostic,
  FileEntry,
  ModuleDetail,
  ModuleSummary,
  Outcome,
  Role,
  ServerEvents,
  SystemSummary,
  TraceUpdate,
} from '@driverbench/protocol';
import { pino } from 'pino';
import { io, type ManagerOptions, type Socket } from 'socket.io-client';
import { afterAll, onTestFinished } from 'vitest';
import type { Environment } from '../access/secrets/vault.ts';
import { startServer } from '../cli/server.ts';
import { type Defer, DIST, type Files, scratchFolder } from './scratch-folder.ts';

export const TOKEN = 'test-token';

interface RequestOptions {
  body?: string | Uint8Array;
  headers?: Record<string, string>;
}

/** For a server that all the tests of a file share. */
export function deferToEndOfFile(): Defer {
  const cleanUps: Parameters<Defer>[0][] = [];
  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  return (cleanUp) => cleanUps.push(cleanUp);
}

/** The real server and runtime, on loopback, over a new workspace. */
export async function testServer(
  files: Files,
  defer: Defer = onTestFinished,
  environment: Environment = {},
  dist = DIST,
) {
  const folder = scratchFolder(files, defer);
  const log = pino({ level: 'silent' });
  const server = await startServer({
    folder: folder.root,
    dist,
    host: '127.0.0.1',
    port: 0,
    token: TOKEN,
    environment,
    // A process for each would start TypeScript cold. The tests of the command line have one.
    compiler: { startRunner: runInProcess() },
    log,
  });
  defer(server.close);
  const { origin, port } = new URL(server.signInUrl);

  /** Unlike `fetch`, this sends the path and the `Host` header just as they are given. */
  const request = async (method: string, path: string, { body, headers }: RequestOptions = {}) => {
    const allHeaders = { Authorization: `Bearer ${TOKEN}`, ...headers };
    const sent = httpRequest({
      host: '127.0.0.1',
      port,
      method,
      path,
      headers: allHeaders,
      agent: false,
    }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const content = await text(response);
    const isJson = response.headers['content-type']?.startsWith('application/json');
    return {
      status: response.statusCode,
      headers: response.headers,
      body: isJson ? JSON.parse(content) : content,
    };
  };

  /** Sends `body` as JSON, as the holder of `token`. */
  const send = (method: string, path: string, body?: unknown, token = TOKEN) =>
    request(method, `/api${path}`, {
      body: JSON.stringify(body),
      headers: { Authorization: `Bearer ${token}` },
    });

  const exec = (id: string, method: string, ...args: unknown[]) =>
    request('POST', `/api/modules/${id}/exec/${method}`, { body: JSON.stringify(args) });

  return {
    ...folder,
    origin,
    request,
    send,
    exec,
    close: server.close,
    read: (path: string) => readFileSync(join(folder.root, path), 'utf8'),
    mint: async (name: string, role: Role): Promise<string> =>
      (await send('POST', '/tokens', { name, role })).body.token,
    answer: async (id: string) => (await exec(id, 'answer')).body.value,
    inspect: async (id: string): Promise<ModuleDetail> => (await request('GET', `/api/modules/${id}`)).body,
    save: (path: string, content: string | object, headers?: Record<string, string>) =>
      request('PUT', `/api/files/${path}`, {
        body: typeof content === 'string' ? content : JSON.stringify(content, null, 2),
        headers,
      }),
    connect: (token?: string, options?: Partial<ManagerOptions>) => connect(origin, token, options),
  };
}

/** A socket.io client that keeps what it hears, and acknowledges traces unless `acknowledging` is off. */
function connect(origin: string, token = TOKEN, options: Partial<ManagerOptions> = {}) {
  const socket: Socket<ServerEvents, ClientEvents> = io(origin, {
    auth: { token },
    forceNew: true,
    reconnection: false,
    ...options,
  });
  onTestFinished(() => void socket.close());
  const client = {
    socket,
    outcome: new Promise<string>((resolve) => {
      socket.on('connect', () => resolve('connected')).on('connect_error', ({ message }) => resolve(message));
    }),
    modules: undefined as ModuleSummary[] | undefined,
    systems: undefined as SystemSummary[] | undefined,
    changes: [] as ChangeBatch['changes'],
    /** Every event, by name, with its first argument. */
    heard: [] as [string, unknown][],
    files: undefined as FileEntry[] | undefined,
    diagnostics: undefined as Diagnostic[] | undefined,
    updates: [] as TraceUpdate[],
    bind: (address: BindRequest) =>
      new Promise<Outcome<BindingRef>>((resolve) => socket.emit('bind', address, resolve)),
    acknowledging: true,
    acknowledge: () => {},
    /** The values that the sample driver's `note` was seen to take. */
    notes: () =>
      client.updates.flatMap(({ events }) =>
        events.flatMap((event) => (event.type === 'state' ? [event.value] : [])),
      ),
  };
  socket.on('modules', (modules) => Object.assign(client, { modules }));
  socket.onAny((event, first) => client.heard.push([event, first]));
  socket.on('systems', (systems) => Object.assign(client, { systems }));
  socket.on('changes', ({ changes }, acknowledge) => {
    client.changes.push(...changes);
    acknowledge();
  });
  socket.on('files', (files) => Object.assign(client, { files }));
  socket.on('diagnostics', (diagnostics) => Object.assign(client, { diagnostics }));
  socket.on('trace', (update, acknowledge) => {
    client.updates.push(update);
    client.acknowledge = acknowledge;
    if (client.acknowledging) acknowledge();
  });
  return client;
}
