import { isIP } from 'node:net';
import { isDatagram } from '@driverbench/protocol';
import { addressBytes, type Peer, TCP_FLAGS, tcpPacket, udpPacket } from './packets.ts';

export type Direction = 'tx' | 'rx';

export interface Packet {
  /** Milliseconds since 1970. */
  time: number;
  direction: Direction;
  bytes: Buffer;
}

/** A recording knows neither the driver's own address nor what a name resolved to. These are for documentation (RFC 5737, RFC 3849). */
const EXAMPLE_ADDRESSES = { driver4: '192.0.2.100', driver6: '2001:db8::100', device: '192.0.2.1' };
const FIRST_PORT = 49152;
const PORT_COUNT = 16384;
/** In bytes. */
const LARGEST = { segment: 16_384, datagram: 65_507 };
const { ack, fin, push, syn } = TCP_FLAGS;
const NOTHING = Buffer.alloc(0);

/** The packets of one connection, made up around the bytes that it carried. */
export class SyntheticConnection {
  private readonly peers: Record<Direction, Peer>;
  private readonly isUdp: boolean;
  private readonly sent = { tx: 0, rx: 0 };

  /** @param address Such as `tcp://[::1]:4352`, or a URL. */
  constructor(
    address: string,
    index: number,
    private readonly emit: (packet: Packet) => void,
  ) {
    const [, scheme, name = '', port] = /^(\w+):\/\/(\[[^\]]*\]|[^/:?]*)(?::(\d+))?/.exec(address) ?? [];
    const host = name.replace(/^\[|\]$/g, '');
    this.isUdp = isDatagram(scheme);
    this.peers = {
      tx: {
        address: addressBytes(isIP(host) === 6 ? EXAMPLE_ADDRESSES.driver6 : EXAMPLE_ADDRESSES.driver4),
        port: FIRST_PORT + (index % PORT_COUNT),
      },
      // HTTPS is recorded in the clear, which a reader would not expect on port 443.
      rx: {
        address: addressBytes(isIP(host) ? host : EXAMPLE_ADDRESSES.device),
        port: Number(port ?? 80) & 0xffff,
      },
    };
  }

  transmit(direction: Direction, time: number, data: Buffer): void {
    if (this.isUdp) {
      const bytes = udpPacket(
        this.peers[direction],
        this.peers[opposite(direction)],
        data.subarray(0, LARGEST.datagram),
      );
      this.emit({ time, direction, bytes });
      return;
    }
    if (this.sent.tx === 0) {
      this.segment('tx', time, syn);
      this.segment('rx', time, syn | ack);
      this.segment('tx', time, ack);
    }
    for (let at = 0; at < data.length; at += LARGEST.segment) {
      this.segment(direction, time, push | ack, data.subarray(at, at + LARGEST.segment));
      this.segment(opposite(direction), time, ack);
    }
  }

  close(direction: Direction, time: number): void {
    if (this.sent.tx === 0) return;
    this.segment(direction, time, fin | ack);
    this.segment(opposite(direction), time, fin | ack);
    this.segment(direction, time, ack);
  }

  private segment(direction: Direction, time: number, flags: number, data: Buffer = NOTHING): void {
    const other = opposite(direction);
    const fields = { seq: this.sent[direction], ack: this.sent[other], flags };
    this.emit({ time, direction, bytes: tcpPacket(this.peers[direction], this.peers[other], fields, data) });
    this.sent[direction] += flags & (syn | fin) ? 1 : data.length;
  }
}

function opposite(direction: Direction): Direction {
  return direction === 'tx' ? 'rx' : 'tx';
}
