import {
  type BindingRef,
  bindingSchema,
  type ClientEvents,
  FailureError,
  hasRole,
  type Outcome,
  type Role,
  type ServerEvents,
  type Session,
  stateAddressSchema,
  watchRequestSchema,
} from '@driverbench/protocol';
import type { Logger } from 'pino';
import type { Socket } from 'socket.io';
import type { SignIn } from '../../access/authenticator.ts';
import { updateFor } from '../../access/role-views.ts';
import type { TokenQuotas } from '../../access/token-quotas.ts';
import { failure } from '../../core/failure.ts';
import { MAX_ADDRESS_LENGTH, MAX_SUBSCRIPTIONS } from '../../core/limits.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import type { Client } from '../client.ts';
import type { SharedSubscriptions } from '../shared-subscriptions.ts';
import { SocketBindings } from '../socket-bindings.ts';
import type { TraceFeeds } from '../trace-feed.ts';
import { limitBacklog } from './engine-limits.ts';

/** The least role that may send each event, and hear each. An event that is missing here does not compile. */
export const CLIENT_EVENT_ROLES: Record<keyof ClientEvents, Role> = {
  watch: 'viewer',
  unwatch: 'viewer',
  bind: 'viewer',
  unbind: 'viewer',
};
export const SERVER_EVENT_ROLES: Record<keyof ServerEvents, Role> = {
  modules: 'viewer',
  systems: 'viewer',
  trace: 'viewer',
  changes: 'viewer',
  files: 'developer',
  moved: 'developer',
  diagnostics: 'developer',
  declarations: 'developer',
};

/** A signed-in socket. All that it sends and hears passes the tables above. */
export class SocketClient implements Client {
  readonly session: Session;
  readonly quotas: TokenQuotas;

  constructor(
    private readonly socket: Socket,
    { session, quotas }: Omit<SignIn, 'token'>,
    private readonly log: Logger,
  ) {
    this.session = session;
    this.quotas = quotas;
    limitBacklog(socket.conn, quotas.backlogs);
    // Otherwise a client could sign out and keep its connection.
    this.onEnd(() => socket.conn.close());
  }

  emit<Event extends keyof ServerEvents>(event: Event, ...args: Parameters<ServerEvents[Event]>): void {
    if (!hasRole(this.session.role, SERVER_EVENT_ROLES[event])) return;
    try {
      if (this.socket.connected) this.socket.emit<string>(event, ...args);
    } catch (error) {
      this.fail(error);
    }
  }

  /** A client may send anything, with or without asking for an answer. `handle` refuses by throwing a failure. */
  on(event: keyof ClientEvents, handle: (request: unknown) => unknown): void {
    if (!hasRole(this.session.role, CLIENT_EVENT_ROLES[event])) return;
    this.socket.on(event, (...args: unknown[]) => {
      const acknowledge = args.at(-1);
      const answer = (outcome: Outcome<unknown>) => typeof acknowledge === 'function' && acknowledge(outcome);
      try {
        answer({ ok: true, value: handle(args[0]) ?? null });
      } catch (error) {
        if (error instanceof FailureError) answer({ ok: false, error: error.failure });
        else this.fail(error);
      }
    });
  }

  onEnd(listener: () => void): void {
    if (this.socket.connected) this.socket.once('disconnect', listener);
    else listener();
  }

  fail(error: unknown): void {
    this.log.error({ err: error }, `A socket of "${this.session.name}" could not be served, and was closed`);
    // Closing the transport, unlike disconnecting, makes the client connect and ask again.
    this.socket.conn.close(true);
  }
}

export function serveWatches(client: SocketClient, runtime: Supervisor, feeds: TraceFeeds): void {
  const watches = new Map<string, AbortController>();
  const unwatch = (module: string) => {
    watches.get(module)?.abort();
    watches.delete(module);
  };

  client.on('watch', (request) => {
    const module = watchRequestSchema.safeParse(request).data?.module;
    if (module === undefined || module.length > MAX_ADDRESS_LENGTH)
      throw failure(
        'caller',
        'invalid-request',
        `Send { module }, in under ${MAX_ADDRESS_LENGTH} characters.`,
      );
    unwatch(module);
    // However many modules there are, a page may watch them all.
    if (watches.size >= MAX_SUBSCRIPTIONS + runtime.modules.length) {
      const message = `A socket may have ${MAX_SUBSCRIPTIONS} more watches than there are modules. Unwatch some first.`;
      throw failure('caller', 'watch-limit', message);
    }
    const watch = new AbortController();
    feeds.start({
      client,
      module,
      signal: watch.signal,
      send(whole, acknowledge) {
        const update = updateFor(client.session.role, whole);
        if (update.events.length > 0 || update.snapshot) client.emit('trace', update, acknowledge);
        else acknowledge();
      },
    });
    watches.set(module, watch);
  });

  client.on('unwatch', (request) => {
    const { data } = watchRequestSchema.safeParse(request);
    if (data) unwatch(data.module);
  });

  client.onEnd(() => {
    for (const watch of watches.values()) watch.abort();
  });
}

export function serveBindings(client: SocketClient, subscriptions: SharedSubscriptions): void {
  const bindings = new SocketBindings(subscriptions, client, (batch, acknowledge) => {
    const changes = batch.map(({ size: _size, missed: _missed, ...change }) => change);
    client.emit(
      'changes',
      { changes, missed: batch.reduce((sum, { missed }) => sum + missed, 0) },
      acknowledge,
    );
  });

  client.on('bind', (request): BindingRef => {
    const { data: address } = stateAddressSchema.safeParse(request);
    if (address) return { binding: bindings.add(address) };
    throw failure('caller', 'invalid-request', 'Send { module, key } or { system, name, index, key }.');
  });

  client.on('unbind', (request) => {
    if (!bindings.delete(bindingSchema.safeParse(request).data?.binding ?? 0))
      throw failure('caller', 'binding-not-found', 'Send the { binding } that "bind" gave this socket.');
  });

  client.onEnd(() => bindings.close());
}
