import fc from 'fast-check';
import { expect, it } from 'vitest';
import { escapeTelnet, Telnet } from './telnet.ts';

const RUNS = { seed: 854, numRuns: 500 };
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

/** Reads and results are hex. */
function receive(reads: string[]) {
  const telnet = new Telnet();
  const results = reads.map((read) => telnet.receive(Buffer.from(read, 'hex')));
  return {
    data: results.map(({ data }) => hex(data)).join(''),
    reply: results.map(({ reply }) => hex(reply)).join(''),
  };
}

it.each([
  ['refuses DO', '41fffd0142', '4142', 'fffc01'],
  ['refuses WILL', 'fffb01', '', 'fffe01'],
  ['does not acknowledge a refusal', 'fffc01fffe01', '', ''],
  ['agrees to suppress go-ahead once each way', 'fffb03fffb03fffd03fffd03', '', 'fffd03fffb03'],
  ['acknowledges the end of an agreed option', 'fffb03fffc03fffc03', '', 'fffd03fffe03'],
  ['takes FF as an option', 'fffdff41', '41', 'fffcff'],
  ['undoubles FF', '41ffff42', '41ff42', ''],
  ['drops other commands', '41fff1fff942', '4142', ''],
  ['drops a subnegotiation', '41fffa18f0fffff001fff042', '4142', ''],
  ['ends a subnegotiation at another command', 'fffa18fffd0141', '41', 'fffc01'],
  ['drops only the NUL that follows a CR', '0d0000410d0a00', '0d00410d0a00', ''],
])('%s, in one read or many', (_, stream, data, reply) => {
  expect(receive([stream])).toEqual({ data, reply });
  expect(receive(stream.match(/../g) ?? [])).toEqual({ data, reply });
});

it('falls silent when a device asks again after every answer', () => {
  expect(receive(Array(100).fill('fffd18')).reply).toBe('fffc18'.repeat(8));
});

it('recovers from a subnegotiation that never ends', () => {
  expect(receive([`fffa${'00'.repeat(4096)}4f4b`]).data).toBe('4f4b');
});

const hostile = fc.array(
  fc.constantFrom('ff', 'ff', 'fa', 'f0', 'fb', 'fc', 'fd', 'fe', '03', '0d', '00', '41'),
  {
    maxLength: 12,
  },
);

it('gives the same for any split of any stream', () => {
  const property = fc.property(fc.array(hostile.map((bytes) => bytes.join(''))), (reads) => {
    expect(receive(reads)).toEqual(receive([reads.join('')]));
  });
  fc.assert(property, RUNS);
});

it('reads back what it escapes', () => {
  const property = fc.property(hostile, (bytes) => {
    const payload = bytes.filter((byte) => byte !== '0d').join('');
    expect(receive([hex(escapeTelnet(Buffer.from(payload, 'hex')))])).toEqual({ data: payload, reply: '' });
  });
  fc.assert(property, RUNS);
});
