import type { RemoteInfo } from 'node:dgram';
import type { Socket } from 'node:net';
import { type Faults, NO_FAULTS } from '@driverbench/protocol';
import type { Environment } from '../environment.ts';
import { LoopbackPort } from './loopback-port.ts';
import { BACKLOG_LIMIT, Outlet, type Sink } from './outlet.ts';

/** With one more, the oldest goes: UDP never says that it has left. */
const CALLER_LIMIT = 64;

/** The driver, or anything else on this machine that talks to the simulator. */
export interface Caller extends Sink {
  /** Drops the link now. */
  drop(): void;
}

/** What becomes of a caller's bytes. */
export interface Conversation {
  data(bytes: Uint8Array): void;
  closed(): void;
}

export interface DeskOwner {
  /** Gives nothing to turn the caller away. */
  converse(caller: Caller): Conversation | undefined;
  warn(message: string): void;
}

interface Visit extends Pick<Conversation, 'data'> {
  outlet: Outlet;
  drop(): void;
}

/** A simulator's real sockets, with its faults applied to each. */
export class FrontDesk {
  #faults = NO_FAULTS;
  #port!: LoopbackPort;
  /** By socket or, for UDP, by address. */
  readonly #visits = new Map<Socket | string, Visit>();

  private constructor(
    private readonly owner: DeskOwner,
    private readonly environment: Environment,
  ) {}

  static async open(owner: DeskOwner, environment: Environment): Promise<FrontDesk> {
    const desk = new FrontDesk(owner, environment);
    desk.#port = await LoopbackPort.open({
      connection: (socket) => desk.#accept(socket),
      datagram: (bytes, from) => desk.#hear(bytes, from),
    });
    return desk;
  }

  get port(): number {
    return this.#port.number;
  }

  setFaults(faults: Faults): void {
    this.#faults = faults;
    if (faults.drop) this.dropAll();
    for (const { outlet } of this.#visits.values()) outlet.release();
  }

  dropAll(): void {
    for (const visit of this.#visits.values()) visit.drop();
  }

  close(): void {
    this.#port.close();
    this.dropAll();
  }

  #accept(socket: Socket): void {
    socket.on('error', () => socket.destroy());
    const visit = this.#admit(socket, {
      write: (bytes) => void socket.write(bytes),
      end: () => void socket.end(),
      drop: () => void socket.destroy(),
      backlog: () => socket.writableLength,
    });
    if (visit) socket.on('data', visit.data).on('close', visit.drop);
    else socket.destroy();
  }

  #hear(bytes: Uint8Array, from: RemoteInfo): void {
    const key = `${from.address}:${from.port}`;
    const visit =
      this.#visits.get(key) ??
      this.#admit(key, {
        write: (reply) => this.#port.send(reply, from),
        end: () => this.#visits.get(key)?.drop(),
        drop() {},
        backlog: () => 0,
      });
    visit?.data(bytes);
  }

  #admit(key: Socket | string, line: Caller & { backlog(): number }): Visit | undefined {
    if (this.#faults.drop) return undefined;
    if (this.#visits.size === CALLER_LIMIT) this.#visits.values().next().value?.drop();

    const outlet = new Outlet(line, () => this.#faults, this.environment);
    let conversation: Conversation | undefined;
    let open = true;
    const drop = () => {
      if (!open) return;
      open = false;
      this.#visits.delete(key);
      outlet.close();
      line.drop();
      conversation?.closed();
    };
    const write = (bytes: Uint8Array) => {
      if (open) outlet.write(bytes);
      if (!open || outlet.backlog + line.backlog() <= BACKLOG_LIMIT) return;
      this.owner.warn(`Over ${BACKLOG_LIMIT / 2 ** 20} MiB were waiting to go out, so the link was dropped.`);
      drop();
    };
    const visit = { outlet, drop, data: (bytes: Uint8Array) => conversation?.data(bytes) };
    this.#visits.set(key, visit);
    conversation = this.owner.converse({ write, drop, end: () => open && outlet.end() });
    if (!conversation) drop();
    return open ? visit : undefined;
  }
}
