import { isDatagram } from '@driverbench/protocol';
import { bytesOf, decode, hexOf, magicPacket } from '@driverbench/runtime/internal';
import { escaped, isText, readable } from '@driverbench/sdk/boundary';
import { AWAITS_PROMPT, stalled } from './stall-causes.ts';
import { type StepContext, StepFailure, type StepHandlers, shownPattern, timeSpan } from './step-context.ts';

/** How long a reply waits for the driver to connect, in milliseconds. */
const CONNECT_WAIT = 2000;

/** The steps that concern a device driver's bytes. */
export const STREAM_STEPS = {
  async shouldSend(context, { expected, within }) {
    const { sent } = context.harness.network;
    if (!(await context.wait(() => sent.length > 0, within))) {
      const wanted = expected
        ? ` ${'bytes' in expected ? readable(expected.bytes) : shownPattern(expected)}`
        : ' something';
      const expectation = `Expected the driver to send${wanted}, but it`;
      throw context.harness.link.phase === 'waiting' && !context.failedCall
        ? new StepFailure(`${expectation} ${AWAITS_PROMPT}`)
        : stalled(context, `${expectation} sent nothing in ${timeSpan(within)}.`);
    }
    if (expected && 'bytes' in expected) return takeExactly(context, expected.bytes, within);
    const write = sent.shift() as string;
    if (!expected || context.matches(expected, decode(bytesOf(write), context.encoding ?? 'binary')))
      return write;
    throw new StepFailure(
      `Expected the driver to send ${shownPattern(expected)}, but it sent ${readable(write)}.`,
    );
  },

  async responds(context, { data }) {
    const { network } = context.harness;
    await context.wait(() => network.connection !== undefined, CONNECT_WAIT);
    const { connection } = network;
    if (!connection) throw new StepFailure('The device cannot respond, because the driver is not connected.');
    context.couldSplit ||= data.length > 1 && !isDatagram(connection.endpoint.protocol);
    for (const read of context.splitting.cut(data)) {
      connection.reply(read);
      await context.wait(() => true, 0);
    }
  },

  async shouldDisconnect(context, { within }) {
    const { network } = context.harness;
    if (!(await context.wait(() => network.hangUps > 0, within)))
      throw stalled(
        context,
        `Expected the driver to close its connection, but it did not in ${timeSpan(within)}.`,
      );
    network.hangUps--;
  },

  async shouldWake(context, { mac, within }) {
    const { network } = context.harness;
    const expected = hexOf(magicPacket(mac));
    if (!(await context.wait(() => network.datagrams.length > 0, within)))
      throw stalled(
        context,
        `Expected Wake-on-LAN for ${mac}, but the driver sent none in ${timeSpan(within)}.`,
      );
    const packet = hexOf(network.datagrams.shift() as Uint8Array);
    const woken = packet.slice(12, 24).replace(/..(?!$)/g, '$&:');
    if (packet !== expected)
      throw new StepFailure(`Expected Wake-on-LAN for ${mac}, but it was for ${woken}.`);
  },
} satisfies Partial<StepHandlers>;

/** On a stream the bytes may come in several writes. They must end where one does, or 'VOL 4' would pass for 'VOL 40'. */
async function takeExactly(
  { harness, wait }: StepContext,
  expected: string,
  within: number,
): Promise<string> {
  const { sent } = harness.network;
  const isStream = !isDatagram(harness.network.endpoint?.protocol);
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

/** How many bytes are shown before and after the first difference. */
const BEFORE = 24;
const AFTER = 32;

/** Two runs of bytes, one above the other, with a mark under the first that differs. */
function byteDiff(expected: string, sent: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === sent[at]) at++;
  const from = Math.max(0, at - BEFORE);
  const show =
    isText(expected) && isText(sent) ? escaped : (data: string) => hexOf(bytesOf(data)).replace(/../g, '$& ');
  const start = (from > 0 ? '…' : '') + show(expected.slice(from, at));
  const row = (data: string) =>
    (start + show(data.slice(at, at + AFTER))).trimEnd() + (data.length > at + AFTER ? '…' : '');
  return [
    `expected  ${row(expected)}`,
    `sent      ${row(sent)}`,
    `          ${' '.repeat(start.length)}^ byte ${at}`,
  ].join('\n');
}
