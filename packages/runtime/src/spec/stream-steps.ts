import { readable } from '@driverbench/sdk/boundary';
import { bytesOf, decode, hexOf } from '../encoding.ts';
import { magicPacket } from '../transport/wake-on-lan.ts';
import { byteDiff } from './byte-diff.ts';
import { type Performers, type Stage, shownPattern } from './stage.ts';
import { StepFailure, timeSpan } from './step-failure.ts';

/** How long a reply waits for the driver to connect, in milliseconds. */
const CONNECT_PATIENCE = 2000;

/** The steps that concern a device driver's bytes. */
export const STREAM_STEPS = {
  async shouldSend(stage, { expected, within }) {
    const { sent } = stage.bench.network;
    if (!(await stage.wait(() => sent.length > 0, within))) {
      const wanted = expected
        ? ` ${'bytes' in expected ? readable(expected.bytes) : shownPattern(expected)}`
        : ' something';
      throw new StepFailure(
        `Expected the driver to send${wanted}, but it sent nothing in ${timeSpan(within)}.`,
      );
    }
    if (expected && 'bytes' in expected) return takeExactly(stage, expected.bytes, within);
    const write = sent.shift() as string;
    if (!expected || stage.matches(expected, decode(bytesOf(write), stage.encoding ?? 'binary')))
      return write;
    throw new StepFailure(
      `Expected the driver to send ${shownPattern(expected)}, but it sent ${readable(write)}.`,
    );
  },

  async responds(stage, { data }) {
    const { network } = stage.bench;
    await stage.wait(() => network.connection !== undefined, CONNECT_PATIENCE);
    const { connection } = network;
    if (!connection) throw new StepFailure('The device cannot respond, because the driver is not connected.');
    stage.couldSplit ||= data.length > 1 && connection.endpoint.protocol !== 'udp';
    for (const read of stage.splitting.cut(data)) {
      connection.reply(read);
      await stage.wait(() => true, 0);
    }
  },

  async shouldDisconnect({ bench: { network }, wait }, { within }) {
    if (!(await wait(() => network.hangUps > 0, within)))
      throw new StepFailure(
        `Expected the driver to close its connection, but it did not in ${timeSpan(within)}.`,
      );
    network.hangUps--;
  },

  async shouldWake({ bench: { network }, wait }, { mac, within }) {
    const expected = hexOf(magicPacket(mac));
    if (!(await wait(() => network.datagrams.length > 0, within)))
      throw new StepFailure(
        `Expected Wake-on-LAN for ${mac}, but the driver sent none in ${timeSpan(within)}.`,
      );
    const packet = hexOf(network.datagrams.shift() as Uint8Array);
    const woken = packet.slice(12, 24).replace(/..(?!$)/g, '$&:');
    if (packet !== expected)
      throw new StepFailure(`Expected Wake-on-LAN for ${mac}, but it was for ${woken}.`);
  },
} satisfies Partial<Performers>;

/** On a stream the bytes may come in several writes. They must end where one does, or 'VOL 4' would pass for 'VOL 40'. */
async function takeExactly({ bench, wait }: Stage, expected: string, within: number): Promise<string> {
  const { sent } = bench.network;
  const isStream = bench.network.endpoint?.protocol !== 'udp';
  let actual = sent.shift() as string;
  while (
    isStream &&
    actual !== expected &&
    expected.startsWith(actual) &&
    (await wait(() => sent.length > 0, within))
  )
    actual += sent.shift();
  if (actual === expected) return actual;
  throw new StepFailure(`The driver sent something else.\n${byteDiff(expected, actual)}`, {
    bytes: { expected: hexOf(bytesOf(expected)), actual: hexOf(bytesOf(actual)) },
  });
}
