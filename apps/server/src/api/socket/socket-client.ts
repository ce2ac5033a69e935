import {
  type BindingRef,
  bindingSchema,
  type ClientEvents,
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
import { updateFor } from '../../access/role-views.ts';
import { MAX_ADDRESS_LENGTH, MAX_BACKLOG_BYTES, MAX_SUBSCRIPTIONS } from '../../core/limits.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import { ChangeFeed } from '../change-feed.ts';
import { feedTrace } from '../trace-feed.ts';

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
export class SocketClient {
  constructor(
    private readonly socket: Socket,
    readonly session: Session,
  ) {
    let backlog = 0;
    const onFlush = () => {
      backlog = 0;
    };
    const onPacket = ({ data }: { data?: { length: number } }) => {
      backlog += data?.length ?? 0;
      if (backlog > MAX_BACKLOG_BYTES) this.forceReconnect();
    };
    socket.conn.on('flush', onFlush).on('packetCreate', onPacket);
    this.onEnd(() => socket.conn.off('flush', onFlush).off('packetCreate', onPacket));
  }

  emit<Event extends keyof ServerEvents>(event: Event, ...args: Parameters<ServerEvents[Event]>): void {
    if (hasRole(this.session.role, SERVER_EVENT_ROLES[event])) this.socket.emit<string>(event, ...args);
  }

  /** A client may send anything, with or without asking for an answer. */
  on(event: keyof ClientEvents, handle: (request: unknown) => unknown): void {
    if (!hasRole(this.session.role, CLIENT_EVENT_ROLES[event])) return;
    this.socket.on(event, (...args: unknown[]) => {
      const answer = handle(args[0]);
      const acknowledge = args.at(-1);
      if (typeof acknowledge === 'function') acknowledge(answer);
    });
  }

  onEnd(listener: () => void): void {
    this.socket.once('disconnect', listener);
  }

  /** Closing the transport, unlike disconnecting, makes the client connect and ask again. */
  forceReconnect(): void {
    this.socket.conn.close(true);
  }
}

export function serveWatches(client: SocketClient, runtime: Supervisor, log: Logger): void {
  const watches = new Map<string, AbortController>();
  const unwatch = (module: string) => {
    watches.get(module)?.abort();
    watches.delete(module);
  };

  client.on('watch', (request): Outcome<null> => {
    const module = watchRequestSchema.safeParse(request).data?.module;
    if (module === undefined) return refused('invalid-request', 'Send { module }.');
    unwatch(module);
    // However many modules there are, a page may watch them all.
    if (watches.size >= MAX_SUBSCRIPTIONS + runtime.modules.length) {
      return refused(
        'watch-limit',
        `A socket may have ${MAX_SUBSCRIPTIONS} more watches than there are modules. Unwatch some first.`,
      );
    }
    const watch = new AbortController();
    watches.set(module, watch);
    feedTrace({
      runtime,
      module,
      signal: watch.signal,
      send(whole, acknowledge) {
        const update = updateFor(client.session.role, whole);
        if (update.events.length > 0 || update.snapshot) client.emit('trace', update, acknowledge);
        else acknowledge();
      },
    }).catch((error) => {
      log.error({ err: error, module }, 'A trace could not be sent');
      client.forceReconnect();
    });
    return { ok: true, value: null };
  });

  client.on('unwatch', (request) => {
    const { data } = watchRequestSchema.safeParse(request);
    if (data) unwatch(data.module);
  });

  client.onEnd(() => {
    for (const watch of watches.values()) watch.abort();
  });
}

export function serveBindings(client: SocketClient, runtime: Pick<Supervisor, 'bind'>): void {
  const feed = new ChangeFeed((batch, acknowledge) => client.emit('changes', batch, acknowledge));
  const stops = new Map<number, () => void>();
  let lastBinding = 0;

  client.on('bind', (request): Outcome<BindingRef> => {
    const { data: address } = stateAddressSchema.safeParse(request);
    if (!address || JSON.stringify(address).length > MAX_ADDRESS_LENGTH) {
      const message = `Send { module, key } or { system, name, index, key }, in under ${MAX_ADDRESS_LENGTH} characters.`;
      return refused('invalid-request', message);
    }
    if (stops.size >= MAX_SUBSCRIPTIONS)
      return refused('binding-limit', `A socket may have ${MAX_SUBSCRIPTIONS} bindings. Unbind some first.`);
    const binding = ++lastBinding;
    stops.set(
      binding,
      runtime.bind({
        address,
        client: client.session.name,
        onChange: (change) => feed.push({ binding, ...change }),
      }),
    );
    return { ok: true, value: { binding } };
  });

  client.on('unbind', (request): Outcome<null> => {
    const binding = bindingSchema.safeParse(request).data?.binding ?? 0;
    const stop = stops.get(binding);
    if (!stop) return refused('binding-not-found', 'Send the { binding } that "bind" gave this socket.');
    stop();
    stops.delete(binding);
    feed.forget(binding);
    return { ok: true, value: null };
  });

  client.onEnd(() => {
    for (const stop of stops.values()) stop();
  });
}

/** The answer to a request that cannot be met. */
function refused(code: string, message: string): Outcome<never> {
  return { ok: false, error: { code, owner: 'caller', message } };
}
