import { failure } from '../core/failure.ts';
import {
  MAX_BACKLOG_BYTES,
  MAX_TOKEN_BACKLOG_BYTES,
  MAX_TOKEN_BINDINGS,
  MAX_TOKEN_BODY_BYTES,
  MAX_TOKEN_READS,
  MAX_TOKEN_SOCKETS,
  MAX_TOKEN_WATCHES,
} from '../core/limits.ts';

/** About what Node keeps for each unsent message besides its text. */
export const MESSAGE_OVERHEAD = 512;
/** A read that takes longer is waiting for something, such as a build, and gives its turn to the next. */
const LONGEST_TURN_MS = 5000;

/** What all the connections of one token share. A limit for each socket bounds nothing if a client may open more. */
export class TokenQuotas {
  readonly sockets = new Quota(MAX_TOKEN_SOCKETS, 'socket-limit', `${MAX_TOKEN_SOCKETS} sockets`);
  readonly bindings = new Quota(MAX_TOKEN_BINDINGS, 'binding-limit', `${MAX_TOKEN_BINDINGS} bindings`);
  readonly watches = new Quota(MAX_TOKEN_WATCHES, 'watch-limit', `${MAX_TOKEN_WATCHES} watches`);
  readonly bodies = new Quota(
    MAX_TOKEN_BODY_BYTES,
    'request-limit',
    `${MAX_TOKEN_BODY_BYTES} bytes of requests under way`,
  );
  /** For fetching and building any answer that may be large. */
  readonly reads = new Semaphore(MAX_TOKEN_READS);
  readonly backlogs = new Backlogs();
}

class Quota {
  used = 0;

  constructor(
    private readonly limit: number,
    private readonly code: string,
    private readonly description: string,
  ) {}

  /** Throws if there is not that much left. Gives the function that gives it back, to be called once. */
  take(amount = 1): () => void {
    if (amount > 0 && this.used + amount > this.limit) {
      const message = `A token may have ${this.description}. End some first, or use another token.`;
      throw failure('caller', this.code, message);
    }
    this.used += amount;
    return () => {
      this.used -= amount;
    };
  }
}

class Semaphore {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    // The wait lets other clients be served in between, however many of this one's reads are queued.
    const passOn = () =>
      setImmediate(() => {
        const next = this.waiting.shift();
        if (next) next();
        else this.free++;
      });
    let overdue: NodeJS.Timeout | undefined = setTimeout(() => {
      overdue = undefined;
      passOn();
    }, LONGEST_TURN_MS).unref();
    try {
      return await work();
    } finally {
      clearTimeout(overdue);
      if (overdue) passOn();
    }
  }
}

/** What has been written to a connection, and has not left yet. */
export interface Backlog {
  /** May cut off this connection, or another of its token. */
  add(bytes: number): void;
  remove(bytes: number): void;
}

interface Connection {
  bytes: number;
  isCutOff: boolean;
  cutOff(): void;
}

/** Bounds the backlog of each connection, and their sum. */
export class Backlogs {
  /** Those with a backlog. The first has gone longest without reading. */
  private readonly behind = new Set<Connection>();
  private total = 0;

  constructor(
    private readonly limit = MAX_BACKLOG_BYTES,
    private readonly totalLimit = MAX_TOKEN_BACKLOG_BYTES,
  ) {}

  /** @param cutOff Must free the backlog at once. A graceful close would wait for the client to read it. */
  open(cutOff: () => void): Backlog {
    const connection = { bytes: 0, isCutOff: false, cutOff };
    return { add: (bytes) => this.add(connection, bytes), remove: (bytes) => this.remove(connection, bytes) };
  }

  private add(connection: Connection, bytes: number): void {
    if (connection.isCutOff) return;
    // One large message says nothing of how its client reads.
    const isOverLimit = connection.bytes > 0 && connection.bytes + bytes > this.limit;
    connection.bytes += bytes;
    this.total += bytes;
    this.behind.add(connection);
    if (isOverLimit) this.cutOff(connection);
    while (this.total > this.totalLimit) {
      const [slowest = connection] = this.behind;
      this.cutOff(slowest);
    }
  }

  private remove(connection: Connection, bytes: number): void {
    if (connection.isCutOff) return;
    connection.bytes -= bytes;
    this.total -= bytes;
    this.behind.delete(connection);
    if (connection.bytes > 0) this.behind.add(connection);
  }

  private cutOff(connection: Connection): void {
    this.remove(connection, connection.bytes);
    connection.isCutOff = true;
    connection.cutOff();
  }
}
