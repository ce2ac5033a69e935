import {
  type ClientEvents,
  hasRole,
  type Outcome,
  type Role,
  type ServerEvents,
  type Session,
} from '@driverbench/protocol';
import type { Socket } from 'socket.io';
import { MAX_BACKLOG_BYTES } from '../limits.ts';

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
export class Client {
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
      if (backlog > MAX_BACKLOG_BYTES) this.interrupt();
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
  interrupt(): void {
    this.socket.conn.close(true);
  }
}

/** The answer to a request that cannot be met. */
export function refused(code: string, message: string): Outcome<never> {
  return { ok: false, error: { code, owner: 'caller', message } };
}
