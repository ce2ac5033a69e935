import { execFile, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { pcapngOf } from './pcapng.ts';

const ADVICE = 'tshark is not installed. On Debian: apt-get install --no-install-recommends tshark';
const FIELDS = [
  ...['frame.time_epoch', 'frame.packet_flags_direction', '_ws.col.Source', 'tcp.payload', 'udp.payload'],
  ...['udp.dstport', 'http.request.uri', 'http.response.code', 'http.file_data', '_ws.expert.severity'],
];
const CHECKSUMS = ['ip', 'tcp', 'udp'].flatMap((layer) => ['-o', `${layer}.check_checksum:TRUE`]);
const WARNING = 0x600000;

const hex = (text: string) => Buffer.from(text).toString('hex');
const link = (phase: string, address: string) => ({ type: 'link', link: { phase, address } });
const talk = (sent: string, received: string) => [
  { type: 'tx', data: hex(sent) },
  { type: 'rx', data: hex(received) },
];
const events = [
  ...talk('lead', 'in'),
  ...talk('VOL?\r', 'VOL='),
  { type: 'rx', data: hex('40\r') },
  ...['tcp://[2001:db8::7]:4999', 'udp://amp.example:40001', 'udp://[::1]:40002'].flatMap((address) => [
    link('connecting', address),
    ...talk('ping', 'pong!'),
  ]),
  { type: 'request', verb: 'GET', url: 'https://192.0.2.9/status?a=1', headers: [['Host', '192.0.2.9']] },
  {
    ...{ type: 'response', exchange: 15, status: 200, statusText: 'OK', httpVersion: '1.1' },
    ...{ headers: [['Content-Encoding', 'gzip']], body: { text: 'ready' } },
  },
].map((event, index) => ({ ...event, seq: index + 1, time: 1_900_000_000_000 + index }));

test('tshark reads TCP, UDP and HTTP, over IPv4 and IPv6', async ({ skip }) => {
  if (spawnSync('tshark', ['--version']).error) {
    if (process.env.DRIVERBENCH_REQUIRE_SERVERS === '1') throw new Error(ADVICE);
    skip(ADVICE);
  }
  const file = join(scratchFolder({}).root, 'take.pcapng');
  writeFileSync(file, pcapngOf({ header: { from: 3, ...link('open', 'tcp://192.0.2.7:4999') }, events }));
  const { stdout } = await promisify(execFile)('tshark', [
    ...['-n', '-r', file, ...CHECKSUMS, '-z', 'follow,tcp,ascii,0'],
    ...['-T', 'fields', ...FIELDS.flatMap((field) => ['-e', field])],
  ]);
  const [table = '', followed] = stdout.split(/\r?\n=+\r?\n/);
  const rows = table
    .trimEnd()
    .split(/\r?\n/)
    .map((row) => row.split('\t'));

  expect(rows[0]?.[0]).toBe('1900000000.002000000');
  const carried = rows.filter(([, , , tcp, udp, , uri, code]) => (tcp || udp) && !uri && !code);
  expect(carried.map(([, way, source, tcp, udp, port]) => [Number(way), source, tcp || udp, port])).toEqual([
    [2, '192.0.2.100', hex('VOL?\r'), ''],
    [1, '192.0.2.7', hex('VOL='), ''],
    [1, '192.0.2.7', hex('40\r'), ''],
    [2, '2001:db8::100', hex('ping'), ''],
    [1, '2001:db8::7', hex('pong!'), ''],
    [2, '192.0.2.100', hex('ping'), '40001'],
    [1, '192.0.2.1', hex('pong!'), '49154'],
    [2, '2001:db8::100', hex('ping'), '40002'],
    [1, '::1', hex('pong!'), '49155'],
  ]);
  expect(rows.flatMap((row) => row.slice(6, 9)).filter(Boolean)).toEqual([
    '/status?a=1',
    '200',
    // Newer versions print the body as hex.
    expect.stringMatching(`^(ready|${hex('ready')})$`),
  ]);
  expect(
    rows.flatMap((row) => row[9]?.split(',') ?? []).filter((severity) => Number(severity) >= WARNING),
  ).toEqual([]);
  expect(followed).toMatch(/Node 1: 192.0.2.7:4999\s+5\s+VOL\?\s+4\s+VOL=\s+3\s+40/);
});
