import {
  type Failure,
  FailureError,
  type LinkProtocol,
  protocolOf,
  readsKey,
  suggestedPort,
} from '@driverbench/protocol';
import { refusal } from '../core/failure.ts';
import type { Connection, ConnectionEvents, Endpoint, Network } from '../core/network.ts';
import type { Config, DriverDeclaration } from '../core/options/declaration.ts';
import type { ModulePlan } from '../core/plan.ts';
import { EventGuard } from './socket/event-guard.ts';
import { explainError } from './socket/link-failure.ts';
import {
  type Accept,
  type Listener,
  type Sockets,
  SYSTEM_SOCKETS,
  type Transport,
} from './socket/transport.ts';
import { tcp } from './tcp/tcp.ts';
import { tls } from './tls/tls.ts';
import { sendDatagram, udp } from './udp/udp.ts';

const TRANSPORTS: Record<LinkProtocol, Transport> = { tcp, tls, udp };

export const LOOPBACK = '127.0.0.1';
/** A port that is free for one protocol may be taken for another. */
const LISTEN_ATTEMPTS = 10;

/** Where a module connects. A driver can suggest the port, and never the host. */
export function endpointOf(plan: ModulePlan, meta: DriverDeclaration['meta'], config: Config): Endpoint {
  const mistake = (problem: string) =>
    refusal('invalid-module', 'configuration', `The module "${plan.id}" ${problem} in driverbench.json.`);

  const protocol = protocolOf(plan, meta);
  const { host, port = suggestedPort(protocol, meta) } = plan;
  if (!host) throw mistake('runs a device driver, and has no address. Give it a "host"');
  if (!port) throw mistake('has no port, and its driver suggests none. Give it a "port"');
  if (plan.tls && !readsKey(protocol, 'tls'))
    throw mistake(`has "tls" options, but its protocol is ${protocol}. Remove one`);
  return TRANSPORTS[protocol].endpointOf({ protocol, host, port }, plan, config);
}

/** Real sockets. Only modules that are dialled through the same network can share a UDP `localPort`. */
export function createNodeNetwork(overrides: Partial<Sockets> = {}): Network {
  const sockets = { ...SYSTEM_SOCKETS, ...overrides };
  const opened: { [Protocol in LinkProtocol]?: Pick<Network, 'dial'> } = {};
  return {
    dial(endpoint, events) {
      try {
        const transport = opened[endpoint.protocol] ?? TRANSPORTS[endpoint.protocol].open(sockets);
        opened[endpoint.protocol] = transport;
        return transport.dial(endpoint, events);
      } catch (error) {
        return failedConnection(explainError(error, endpoint, 'connecting'), events);
      }
    },

    async sendDatagram(host, port, bytes) {
      try {
        await sendDatagram({ host, port }, bytes, sockets.lookup);
      } catch (error) {
        throw new FailureError(explainError(error, { host, port }, 'connecting'));
      }
    },
  };
}

/** Listens on one free loopback port for every protocol, so that a simulated driver can change its own without a new address. */
export async function listenOnLoopback(accept: Accept): Promise<Listener> {
  for (let attempt = 1; ; attempt++) {
    const listeners: Listener[] = [];
    const close = () => {
      for (const listener of listeners) listener.close();
    };
    try {
      let port = 0;
      for (const transport of Object.values(TRANSPORTS)) {
        if (!transport.listen) continue;
        const listener = await transport.listen({ host: LOOPBACK, port }, accept);
        listeners.push(listener);
        port = listener.port;
      }
      return { port, close };
    } catch (error) {
      close();
      if (attempt === LISTEN_ATTEMPTS) throw error;
    }
  }
}

/** Lets a bad option fail in the way that any attempt does: through `closed`, after `dial` has returned. */
function failedConnection(reason: Failure, events: ConnectionEvents): Connection {
  const guard = new EventGuard(events);
  queueMicrotask(() => guard.closed(reason));
  return { write: () => true, pause() {}, resume() {}, close: () => guard.shut() };
}
