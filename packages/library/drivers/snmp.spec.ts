import { fromHex } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';
import { type Binding, decode, encode, type Message, OPERATIONS } from './snmp-protocol';

const TABLE = '1.3.6.1.4.1.32473.1';
const row = (arcs: string): Binding => ({ oid: `${TABLE}${arcs}`, type: 'integer', value: 1 });

/** Answers the next request, by default with its own bindings, and gives that request. */
async function answer(agent: SpecDevice, reply: Partial<Message> = {}) {
  const request = decode((await agent.shouldSend()).bytes) as Message;
  await agent.responds(encode({ ...request, operation: OPERATIONS.response, index: 0, ...reply }));
  return request;
}

// The second request of each spec: a get of 1.3.6.1.4294967295, and the answer -129.
const OID = '1.3.6.1.4294967295';
const GET =
  '3026 020101 04067075626c6963 a019 020102 020100 020100 300e 300c 06082b06018fffffff7f 0500';
const GOT =
  '3028 020101 04067075626c6963 a21b 020102 020100 020100 3010 300e 06082b06018fffffff7f 0202ff7f';

spec('gets a value, and asks again if the datagram is lost', async (agent) => {
  await answer(agent);
  const call = agent.exec('get', `.${OID}`);
  await agent.shouldSend(fromHex(GET));
  await agent.shouldSend(fromHex(GET), { within: '3s' });
  await agent.responds(fromHex(GOT));
  expect(await call).toBe(-129);
});

spec('ignores whatever is not its reply', async (agent) => {
  await answer(agent);
  const call = agent.exec('get', OID);
  await agent.shouldSend(fromHex(GET));
  const bytes = fromHex(GOT.replace(/ff7f$/, '0100'));
  for (let length = 1; length < bytes.length; length++)
    await agent.responds(bytes.slice(0, length));
  for (const [right, wrong] of [
    ['020102', '020101'], // An earlier request's id
    ['020101', '020100'], // Version 1
    ['a21b', 'a71b'], // A trap
    ['3028', '3080'], // No length
    ['3028', '3084ffffffff'],
    ['7f 0202', 'ff 0202'], // An OID with no end
    ['018fff', '01ffff'], // An arc of over 32 bits
  ])
    await agent.responds(fromHex(GOT.replace(/ff7f$/, '0100').replace(right, wrong)));
  await agent.shouldSendNothing('1s');
  await agent.responds(fromHex(GOT));
  expect(await call).toBe(-129);
});

spec('walks to the end of a table, in the order of numbers', async (agent) => {
  await answer(agent);
  const call = agent.exec('walk', TABLE);
  await answer(agent, { bindings: [row('.9'), row('.10')] });
  const request = await answer(agent, { bindings: [row('.10.1'), row('0.1')] });
  expect(request.bindings[0].oid).toBe(`${TABLE}.10`);
  expect(await call).toEqual([row('.9'), row('.10'), row('.10.1')]);
});

spec('gives up a walk that does not advance, or does not end', async (agent) => {
  await answer(agent);
  for (const [rows, reason] of [
    [['.1', '.1'], 'does not advance'],
    [['.2', '.1'], 'does not advance'],
    [[''], 'does not advance'],
    [[], 'left out'],
    [['.1', '.2', '.3'], 'over 2 values'],
  ] as const) {
    const call = agent.exec('walk', TABLE, 2);
    await answer(agent, { bindings: rows.map(row) });
    await expect(call).rejects.toThrow(reason);
  }
  await agent.shouldSendNothing();
});

spec('does not take one object for another', async (agent) => {
  await answer(agent);
  const call = agent.exec('get', `${TABLE}.1`);
  await answer(agent, { bindings: [row('.2')] });
  await expect(call).rejects.toMatchObject({ code: 'invalid-response' });
});

spec('sends nothing for a bad OID or value', async (agent) => {
  await answer(agent);
  for (const oid of ['sysName.0', '1', '1.40', '1.3..6', '1.3.4294967296'])
    await expect(agent.exec('get', oid)).rejects.toThrow('An OID must be numbers');
  for (const [type, value] of [
    ['integer', 2 ** 31],
    ['gauge32', -1],
    ['counter64', '18446744073709551616'],
    ['ipAddress', '192.0.2.256'],
    ['string', 5],
    ['float', 1],
  ])
    await expect(agent.exec('set', OID, type, value)).rejects.toMatchObject({
      code: 'invalid-arguments',
    });
  await agent.shouldSendNothing();
});

const settings = { $community: 'reader', $writeCommunity: 'writer' };

spec(
  'writes with the write community, and says why it was refused',
  { settings },
  async (agent) => {
    expect((await answer(agent)).community).toBe('reader');
    const call = agent.exec('set', OID, 'integer', 9);
    expect((await answer(agent, { status: 10, index: 1 })).community).toBe('writer');
    await expect(call).rejects.toThrow(`refused ${OID}: it does not take that value (wrongValue).`);
  },
);

spec('suspects the community when no answer comes, and goes on polling', async (agent) => {
  await agent.shouldLog('a wrong one gets no reply', { within: '7s' });
  await agent.ignoreSent();
  await agent.configure({ poll: { load: OID }, pollInterval: '5s' });
  const { bindings } = await answer(agent);
  await agent.advance('5s');
  await answer(agent, { bindings: bindings.with(2, { oid: OID, type: 'gauge32', value: 12 }) });
  expect(agent.state.values).toEqual({ description: null, name: null, load: 12 });
});
