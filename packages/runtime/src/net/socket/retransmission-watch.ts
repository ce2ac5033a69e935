import { readFile } from 'node:fs/promises';
import { type Socket, SocketAddress } from 'node:net';
import { endianness } from 'node:os';
import type { CancelTimer, Clock } from '../../core/clock.ts';

/** Milliseconds between two readings of the system's table. One reading serves every connection. */
export const READING_INTERVAL = 10_000;
/** A connection is lost once this many readings in a row find it resending, which spans 30 s. */
const READINGS_TO_LOSS = 4;
/** Fewer tries than this are ordinary on a poor network, and may be for a new packet at each reading. */
const TRIES_TO_LOSS = 3;

type Addresses = Pick<Socket, 'localPort' | 'remoteAddress' | 'remotePort'>;

interface Watched {
  key: string;
  onLost(): void;
  tries: number;
  readings: number;
}

/**
 * Finds connections whose device has stopped acknowledging what is sent. Keepalive does not run while bytes are
 * unacknowledged, Linux resends them for a quarter of an hour, and Node cannot set TCP_USER_TIMEOUT.
 */
export class RetransmissionWatch {
  readonly #watched = new Set<Watched>();
  #cancelTimer: CancelTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly readTable: () => Promise<string> = readSystemTable,
  ) {}

  /** Gives a function that ends the watch. */
  add({ localPort, remoteAddress = '', remotePort }: Addresses, onLost: () => void): () => void {
    const key = `${localPort} ${remoteAddress.replace(/%.*/, '')} ${remotePort}`;
    const watched = { key, onLost, tries: 0, readings: 0 };
    this.#watched.add(watched);
    this.#schedule();
    return () => {
      this.#watched.delete(watched);
      this.#schedule();
    };
  }

  #schedule(): void {
    if (this.#watched.size > 0) {
      this.#cancelTimer ??= this.clock.after(READING_INTERVAL, () => this.#read());
    } else {
      this.#cancelTimer?.();
      this.#cancelTimer = undefined;
    }
  }

  async #read(): Promise<void> {
    const resending = unansweredTries(await this.readTable());
    for (const watched of this.#watched) {
      const tries = resending.get(watched.key) ?? 0;
      // An acknowledgement puts the system's count back to 0.
      if (tries === 0 || tries < watched.tries) watched.readings = 0;
      if (tries > 0) watched.readings++;
      watched.tries = tries;
      if (watched.readings >= READINGS_TO_LOSS && tries >= TRIES_TO_LOSS) watched.onLost();
    }
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#schedule();
  }
}

/** Linux's table of TCP sockets. Other systems have none, so it is empty there. */
export async function readSystemTable(): Promise<string> {
  const read = (path: string) => readFile(path, 'latin1').catch(() => '');
  return (await read('/proc/net/tcp')) + (await read('/proc/net/tcp6'));
}

/** An established socket's row: `sl local remote st tx:rx tr:when retrnsmt uid timeout`. The last counts probes. */
const ROW = /^ *\d+: \w+:(\w+) (\w+):(\w+) 01 \S+ \S+ (\w+) +\d+ +(\d+)/gm;

/** A device that reads slowly is sent window probes. It answers them, so its count stays at 0. */
function unansweredTries(table: string): Map<string, number> {
  const hex = (digits = '') => Number.parseInt(digits, 16);
  const counts = new Map<string, number>();
  for (const [, localPort, address = '', port, retransmissions, probes] of table.matchAll(ROW)) {
    const tries = hex(retransmissions) + Number(probes);
    if (tries > 0) counts.set(`${hex(localPort)} ${addressFrom(address)} ${hex(port)}`, tries);
  }
  return counts;
}

/** The table has an address as 32-bit words in the machine's byte order. */
function addressFrom(words: string): string {
  const bytes = Buffer.from(words, 'hex');
  if (endianness() === 'LE') bytes.swap32();
  if (bytes.length === 4) return bytes.join('.');
  const address = bytes.toString('hex').replace(/.{4}(?!$)/g, '$&:');
  return new SocketAddress({ address, family: 'ipv6' }).address;
}
