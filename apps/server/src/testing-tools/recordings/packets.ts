import { isIPv6 } from 'node:net';

export interface Peer {
  /** 4 bytes, or 16 for IPv6. */
  address: Buffer;
  port: number;
}

export const TCP_FLAGS = { fin: 0x01, syn: 0x02, push: 0x08, ack: 0x10 };
const PROTOCOLS = { tcp: 6, udp: 17 };
const HOP_LIMIT = 64;

export function addressBytes(address: string): Buffer {
  if (!isIPv6(address)) return Buffer.from(address.split('.').map(Number));
  // A URL spells every IPv6 address in hex groups alone.
  const [head = [], tail = []] = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return Buffer.from(groups.map((group) => group.padStart(4, '0')).join(''), 'hex');
}

/** RFC 9293, section 3.1. */
export function tcpPacket(
  from: Peer,
  to: Peer,
  fields: { seq: number; ack: number; flags: number },
  data: Buffer,
): Buffer {
  const header = Buffer.alloc(20);
  header.writeUInt32BE(fields.seq >>> 0, 4);
  header.writeUInt32BE(fields.ack >>> 0, 8);
  header.set([5 << 4, fields.flags, 0xff, 0xff], 12);
  return ipPacket(from, to, 'tcp', Buffer.concat([header, data]));
}

/** RFC 768. */
export function udpPacket(from: Peer, to: Peer, data: Buffer): Buffer {
  const header = Buffer.alloc(8);
  header.writeUInt16BE(8 + data.length, 4);
  return ipPacket(from, to, 'udp', Buffer.concat([header, data]));
}

/** Fills in the segment's ports and checksum, and puts it behind an IPv4 or IPv6 header. */
function ipPacket(from: Peer, to: Peer, protocol: keyof typeof PROTOCOLS, segment: Buffer): Buffer {
  const number = PROTOCOLS[protocol];
  const addresses = Buffer.concat([from.address, to.address]);
  const length = [segment.length >> 8, segment.length & 0xff];
  segment.writeUInt16BE(from.port, 0);
  segment.writeUInt16BE(to.port, 2);
  const sum = checksum(Buffer.concat([addresses, Buffer.from([0, number, ...length]), segment]));
  // To UDP, zero means that there is no checksum.
  if (protocol === 'udp') segment.writeUInt16BE(sum || 0xffff, 6);
  else segment.writeUInt16BE(sum, 16);

  if (from.address.length === 16)
    return Buffer.concat([Buffer.from([0x60, 0, 0, 0, ...length, number, HOP_LIMIT]), addresses, segment]);
  const header = Buffer.concat([
    Buffer.from([0x45, 0, 0, 0, 0, 0, 0x40, 0, HOP_LIMIT, number, 0, 0]),
    addresses,
  ]);
  header.writeUInt16BE(header.length + segment.length, 2);
  header.writeUInt16BE(checksum(header), 10);
  return Buffer.concat([header, segment]);
}

/** RFC 1071. */
function checksum(bytes: Buffer): number {
  let sum = bytes.reduce((total, byte, index) => total + (index % 2 ? byte : byte << 8), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + Math.floor(sum / 0x10000);
  return ~sum & 0xffff;
}
