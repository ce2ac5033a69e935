import type { HttpBody, HttpHeaders, Recording } from '@driverbench/protocol';
import { type Packet, SyntheticConnection } from './synthetic-connection.ts';

const BLOCKS = { section: 0x0a0d0d0a, interface: 1, packet: 6 };
const BYTE_ORDER_MARK = 0x1a2b3c4d;
/** Packets start at their IPv4 or IPv6 header. */
const LINKTYPE_RAW = 101;
/** The option `epb_flags`, with its length, and the values for its direction bits. */
const FLAGS_OPTION = 2 | (4 << 16);
const DIRECTIONS = { rx: 1, tx: 2 };
const TRANSFER_HEADERS = /^(content-length|content-encoding|transfer-encoding)$/i;

/** A recording's traffic as a capture file. Each connection, and each HTTP exchange, is a stream of its own. */
export function pcapngOf({ header, events }: Recording): Buffer {
  const blocks = [
    block(BLOCKS.section, words(BYTE_ORDER_MARK, 1, 0xffffffff, 0xffffffff)),
    block(BLOCKS.interface, words(LINKTYPE_RAW, 0)),
  ];
  let connectionCount = 0;
  const open = (address: string) =>
    new SyntheticConnection(address, connectionCount++, (packet) => blocks.push(packetBlock(packet)));
  const exchanges = new Map<number, SyntheticConnection>();
  let address = 'address' in header.link ? header.link.address : '';
  let connection: SyntheticConnection | undefined;

  for (const event of events.filter(({ seq }) => seq >= header.from)) {
    const { time } = event;
    if (event.type === 'link') {
      const { link } = event;
      if ('address' in link) address = link.address;
      if (link.phase === 'open' || link.phase === 'waiting') continue;
      connection?.close(link.phase === 'down' ? 'rx' : 'tx', time);
      connection = undefined;
    } else if (event.type === 'tx' || event.type === 'rx') {
      connection ??= open(address);
      connection.transmit(event.type, time, Buffer.from(event.data, 'hex'));
    } else if (event.type === 'request') {
      const exchange = open(event.url);
      const target = event.url.replace(/^\w+:\/\/[^/?]*/, '') || '/';
      exchanges.set(event.seq, exchange);
      exchange.transmit('tx', time, httpMessage(`${event.verb} ${target} HTTP/1.1`, event));
    } else if (event.type === 'response' || event.type === 'unanswered') {
      const exchange = exchanges.get(event.exchange);
      if (event.type === 'response')
        exchange?.transmit(
          'rx',
          time,
          httpMessage(`HTTP/${event.httpVersion} ${event.status} ${event.statusText}`, event),
        );
      exchange?.close('tx', time);
    }
  }
  return Buffer.concat(blocks);
}

/** The body was recorded after decoding, so the headers have to describe it as it is now. */
function httpMessage(
  firstLine: string,
  { headers, body }: { headers: HttpHeaders; body?: HttpBody },
): Buffer {
  const content = body?.text === undefined ? Buffer.from(body?.hex ?? '', 'hex') : Buffer.from(body.text);
  const kept = headers.filter(([name]) => !TRANSFER_HEADERS.test(name));
  if (body || kept.length < headers.length) kept.push(['Content-Length', String(content.length)]);
  const head = [firstLine, ...kept.map(([name, value]) => `${name}: ${value}`), '', ''].join('\r\n');
  return Buffer.concat([Buffer.from(head, 'latin1'), content]);
}

function packetBlock({ time, direction, bytes }: Packet): Buffer {
  const microseconds = Math.round(time * 1000);
  return block(
    BLOCKS.packet,
    words(0, Math.floor(microseconds / 2 ** 32), microseconds % 2 ** 32, bytes.length, bytes.length),
    bytes,
    Buffer.alloc(-bytes.length & 3),
    words(FLAGS_OPTION, DIRECTIONS[direction], 0),
  );
}

function block(type: number, ...parts: Buffer[]): Buffer {
  const length = parts.reduce((total, part) => total + part.length, 12);
  return Buffer.concat([words(type, length), ...parts, words(length)]);
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32LE(value, 4 * index);
  return bytes;
}
