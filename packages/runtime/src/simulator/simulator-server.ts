import { type Faults, NO_FAULTS } from '@driverbench/protocol';
import type { Environment } from '../core/network.ts';
import { listenOnLoopback } from '../net/network.ts';
import type { ClientHandler, ClientSocket, Listener } from '../net/socket/transport.ts';
import { BACKLOG_LIMIT, FaultInjector } from './fault-injector.ts';

/** With one more, the oldest goes: UDP never says that it has left. */
const CLIENT_LIMIT = 64;

/** The driver, or anything else on this machine that talks to the simulator. */
export type SimulatorClient = Omit<ClientSocket, 'backlog'>;

export interface ServerOwner {
  /** Gives nothing to turn the client away. */
  accept(client: SimulatorClient): ClientHandler | undefined;
  warn(message: string): void;
}

/** A simulator's real sockets, with its faults applied to each. */
export class SimulatorServer {
  #faults = NO_FAULTS;
  #listener!: Listener;
  readonly #connections = new Set<{ injector: FaultInjector; destroy(): void }>();

  private constructor(
    private readonly owner: ServerOwner,
    private readonly environment: Environment,
  ) {}

  static async open(owner: ServerOwner, environment: Environment): Promise<SimulatorServer> {
    const server = new SimulatorServer(owner, environment);
    server.#listener = await listenOnLoopback((socket) => server.#accept(socket));
    return server;
  }

  get port(): number {
    return this.#listener.port;
  }

  setFaults(faults: Faults): void {
    this.#faults = faults;
    if (faults.drop) this.dropAll();
    for (const { injector } of this.#connections) injector.release();
  }

  dropAll(): void {
    for (const connection of this.#connections) connection.destroy();
  }

  close(): void {
    this.#listener.close();
    this.dropAll();
  }

  #accept(socket: ClientSocket): ClientHandler | undefined {
    if (this.#faults.drop) return void socket.destroy();
    if (this.#connections.size === CLIENT_LIMIT) this.#connections.values().next().value?.destroy();

    const injector = new FaultInjector(socket, () => this.#faults, this.environment);
    let handler: ClientHandler | undefined;
    const isOpen = () => this.#connections.has(connection);
    const destroy = () => {
      if (!this.#connections.delete(connection)) return;
      injector.close();
      socket.destroy();
      handler?.closed();
    };
    const write = (bytes: Uint8Array) => {
      if (isOpen()) injector.write(bytes);
      if (!isOpen() || injector.backlog + socket.backlog() <= BACKLOG_LIMIT) return;
      this.owner.warn(`Over ${BACKLOG_LIMIT / 2 ** 20} MiB were waiting to go out, so the link was dropped.`);
      destroy();
    };
    const connection = { injector, destroy };
    this.#connections.add(connection);
    handler = this.owner.accept({ write, destroy, end: () => isOpen() && injector.end() });
    if (!handler) destroy();
    return handler && isOpen() ? { data: handler.data, closed: destroy } : undefined;
  }
}
