import { expect, test, vi } from 'vitest';
import { VirtualClock } from '../../../../testkit/src/virtual/virtual-clock.ts';
import { createCertificate } from '../../testing/certificates.ts';
import { LoopbackDevice } from '../../testing/loopback-device.ts';
import { createNodeNetwork } from '../network.ts';
import { Dialled, hasIpv6Loopback } from '../testing/dialled.ts';
import { isLinux } from '../testing/udp-device.ts';
import { READING_INTERVAL, RetransmissionWatch, readSystemTable } from './retransmission-watch.ts';

const NO_TABLE = 'only Linux has the table';

/** A connection from port 40000 to port 23 of 192.0.2.10, as Linux lists it. */
const row = (retransmissions, probes = 0) =>
  `   0: 010200C0:9C40 0A0200C0:0017 01 0000000C:00000000 01:00000130 0000000${retransmissions}  1000        ${probes} 59925 2\n`;
const socketTo = (remoteAddress) => ({ localPort: 40_000, remoteAddress, remotePort: 23 });

test.each([
  ['resending', [0, 4, 6, 7, 7].map((tries) => row(tries)), 50],
  ['probing unanswered', [3, 5, 6, 7].map((probes) => row(0, probes)), 40],
  ['recovering in time', [4, 6, 7, 0, 4, 6, 7, 0].map((tries) => row(tries)), undefined],
  ['acknowledged between readings', [4, 6, 3, 5, 6, 4].map((tries) => row(tries)), undefined],
  ['losing the odd packet', [1, 1, 1, 1, 2, 2].map((tries) => row(tries)), undefined],
])('a connection that is %s', async (_name, tables, lostAfter) => {
  const clock = new VirtualClock();
  const start = clock.now();
  const watch = new RetransmissionWatch(clock, async () => tables.shift() ?? '');
  const lost = {};
  for (const address of ['192.0.2.10', '192.0.2.11'])
    watch.add(socketTo(address), () => (lost[address] ??= (clock.now() - start) / 1000));
  await clock.advance(10 * READING_INTERVAL);
  expect(lost).toEqual({ '192.0.2.10': lostAfter });
});

test('reads the table once for all connections, and not at all for none', async () => {
  const clock = new VirtualClock();
  const read = vi.fn(async () => '');
  const watch = new RetransmissionWatch(clock, read);
  const ends = Array.from({ length: 1000 }, () => watch.add(socketTo('192.0.2.10'), () => {}));
  await clock.advance(READING_INTERVAL);
  for (const end of ends) end();
  await clock.advance(10 * READING_INTERVAL);
  expect(read).toHaveBeenCalledOnce();
});

/** A real connection, watched through the real table as `edit` leaves it. */
async function watchedLink(protocol, options, edit = (table) => table) {
  const tls = protocol === 'tls' ? await createCertificate() : undefined;
  const { host, port } = await LoopbackDevice.start({ tls, ...options });
  const clock = new VirtualClock();
  let table = '';
  const retransmissions = new RetransmissionWatch(clock, async () => table);
  const endpoint = { protocol, host, port, tls: { insecure: true } };
  const link = await new Dialled(createNodeNetwork({ retransmissions }), endpoint).opened();
  const passAMinute = async () => {
    for (let time = 0; time < 60_000; time += READING_INTERVAL) {
      table = edit(await readSystemTable());
      await clock.advance(READING_INTERVAL);
    }
  };
  return { link, passAMinute };
}

test.for([
  ['tcp', '127.0.0.1'],
  ['tcp', '::1'],
  ['tls', '127.0.0.1'],
])('a %s link to %s is lost when its row shows resending', async ([protocol, host], { skip }) => {
  skip(!isLinux, NO_TABLE);
  skip(host === '::1' && !hasIpv6Loopback, 'this machine has no ::1');
  const resending = (table) => table.replace(/( 01 \S+ \S+) \w+/g, '$1 00000006');
  const { link, passAMinute } = await watchedLink(protocol, { host }, resending);
  await passAMinute();
  expect(await link.failure()).toMatchObject({ code: 'connection-lost' });
});

test('a device that does not read is not lost', async ({ skip }) => {
  skip(!isLinux, NO_TABLE);
  const { link, passAMinute } = await watchedLink('tcp', { onConnection: (socket) => socket.pause() });
  expect(link.write('x'.repeat(16_000_000))).toBe(false);
  await passAMinute();
  expect(link.events).toEqual(['opened']);
});
