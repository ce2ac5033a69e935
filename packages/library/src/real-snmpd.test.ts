import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freeUdpPort } from '../../runtime/src/net/testing/udp-device.ts';
import { latin1 } from '../../runtime/src/testing/rig.ts';
import { libraryModule, requireProgram, startDaemon } from './testing/daemons.ts';

const SNMPD = '/usr/sbin/snmpd';
const [SYSTEM, EXAMPLE] = ['1.3.6.1.2.1.1', '1.3.6.1.4.1.32473'];
const NAME = `${SYSTEM}.5.0`;
const settings = { $community: 'only-looking', $writeCommunity: 'hands-on' };

/** The type and value as snmpd's `pass` takes them, and then as the driver gives them. */
const SAMPLES = [
  ['integer', '-2147483648', 'integer', -2147483648],
  ['integer', '128', 'integer', 128],
  ['gauge', '4294967295', 'gauge32', 4294967295],
  ['counter', '2147483648', 'counter32', 2147483648],
  ['counter64', '18446744073709551615', 'counter64', '18446744073709551615'],
  ['timeticks', '8640000', 'timeTicks', 8640000],
  ['ipaddress', '192.0.2.200', 'ipAddress', '192.0.2.200'],
  ['objectid', '.2.999.16384.4294967295', 'oid', '2.999.16384.4294967295'],
  ['octet', '00 5e 80 ff', 'hex', '005e80ff'],
  ['string', 'Büro', 'string', 'Büro'],
];

requireProgram(SNMPD);

/** Below EXAMPLE: .1 is a table of 35 rows, .2 has the samples, and .3 can be written. */
async function realAgent(chosen: object = settings) {
  const port = await freeUdpPort();
  await startDaemon(SNMPD, /NET-SNMP version/, (home) => {
    const cases = SAMPLES.map(([type, value], index) => `*.${index}) echo "$2\n${type}\n${value}";;`);
    writeFileSync(join(home, 'samples'), `case $2 in ${cases.join('\n')} esac\n`);
    const config = [
      `agentAddress udp:127.0.0.1:${port}`,
      `rocommunity ${settings.$community} 127.0.0.1`,
      `rwcommunity ${settings.$writeCommunity} 127.0.0.1`,
      'sysDescr Real agent',
      ...Array.from({ length: 35 }, (_, row) => `override .${EXAMPLE}.1.${row ** 6} integer ${-row}`),
      `pass .${EXAMPLE}.2 /bin/sh ${home}/samples`,
      `override -rw .${EXAMPLE}.3.1 integer 0`,
      `override -rw .${EXAMPLE}.3.2 uinteger 0`,
      `override -rw .${EXAMPLE}.3.3 octet_str ""`,
    ];
    writeFileSync(join(home, 'config'), `${config.join('\n')}\n`);
    // With only these modules, it opens no other port and reads nothing of the machine.
    const modules = 'system_mib,vacm_conf,override,pass';
    return ['-f', '-Lo', '-C', '-c', 'config', '-m', '', '-I', modules, `--persistentDir=${home}/state`];
  });
  return libraryModule('snmp', { port, settings: chosen });
}

test('reads every type, and shows no community in its traffic', async () => {
  const agent = await realAgent();
  const oids = SAMPLES.map((_, index) => `${EXAMPLE}.2.${index}`);
  expect(await agent.exec('getMany', [...oids, `${EXAMPLE}.9`])).toMatchObject([
    ...SAMPLES.map(([, , type, value]) => ({ type, value })),
    { type: 'noSuchObject', value: null },
  ]);
  expect(await agent.state()).toMatchObject({ values: { description: 'Real agent' } });
  const traffic = (await agent.events()).filter(({ type }) => type === 'tx' || type === 'rx');
  expect(traffic.map(({ data }) => latin1(data)).join()).toContain('Real agent');
  expect(traffic.map(({ data }) => latin1(data)).join()).not.toContain(settings.$community);
});

test('writes what it can then read', async () => {
  const agent = await realAgent();
  for (const [oid, type, value] of [
    [`${EXAMPLE}.3.1`, 'integer', -129],
    [`${EXAMPLE}.3.1`, 'integer', 32768],
    [`${EXAMPLE}.3.2`, 'gauge32', 4294967295],
    [NAME, 'hex', '01ff80'],
    [NAME, 'string', 'é'.repeat(120)],
  ]) {
    await agent.exec('set', oid, type, value);
    expect(await agent.exec('get', oid)).toBe(value);
  }
});

test('walks a table, and to the end of all that there is', async () => {
  const agent = await realAgent();
  expect(await agent.exec('walk', `.${EXAMPLE}.1`, 35)).toEqual(
    Array.from({ length: 35 }, (_, row) => ({
      oid: `${EXAMPLE}.1.${row ** 6}`,
      type: 'integer',
      value: 0 - row,
    })),
  );
  expect(await agent.attempt('walk', `${EXAMPLE}.1`, 34)).toBe('reply-too-long');
  expect(await agent.exec('walk', `${EXAMPLE}.3`)).toHaveLength(3);
  expect(await agent.exec('walk', '2.999')).toEqual([]);
});

test.each([
  ['snmpd', realAgent],
  ['the simulator', () => libraryModule('snmp', { simulate: true, settings })],
])('says in plain words what %s refuses', async (_, start) => {
  const agent = await start();
  const refusal = (method, ...args) => expect(agent.exec(method, ...args)).rejects;
  await refusal('get', `${SYSTEM}.99.0`).toThrow('hides it from this community (noSuchObject)');
  await refusal('get', `${SYSTEM}.5`).toThrow('ends in .0 (noSuchInstance)');
  await refusal('set', NAME, 'integer', 1).toThrow(`${NAME}: it takes another type (wrongType)`);
  await refusal('set', `${SYSTEM}.3.0`, 'timeTicks', 1).toThrow('cannot be written (notWritable)');
  await refusal('set', `${EXAMPLE}.9.0`, 'integer', 1).toThrow('(notWritable)');
});

test('cannot write with the community for reading', async () => {
  const agent = await realAgent({ $community: settings.$community });
  await expect(agent.exec('set', NAME, 'string', 'x')).rejects.toThrow('may not write it (noAccess)');
});
