import { beforeEach, expect, it } from 'vitest';
import { createNodeNetwork } from '../network.ts';
import { Dialled } from '../testing/dialled.ts';
import { freeUdpPort, isLinux, ONLY_LINUX, UdpDevice } from '../testing/udp-device.ts';

const GROUP = '239.255.77.1';
/** Every join and send names this interface, so nothing leaves the machine. */
const LOOPBACK = '127.0.0.1';

beforeEach(({ skip }) => skip(!isLinux, ONLY_LINUX));

async function startGroup() {
  const port = await freeUdpPort();
  const member = await UdpDevice.start(GROUP, port, true);
  member.socket.addMembership(GROUP, LOOPBACK);
  const speaker = await UdpDevice.start('127.0.0.2');
  speaker.socket.setMulticastInterface(LOOPBACK);
  const network = createNodeNetwork();
  const dial = (options: { localPort?: number; multicastInterface?: string } = {}) =>
    new Dialled(network, { protocol: 'udp', host: GROUP, port, multicastInterface: LOOPBACK, ...options });
  return { port, member, speaker, dial };
}

it.for(['any', 'another', "the group's"])(
  'hears the group and direct answers once each, but not itself, from %s local port',
  async (choice) => {
    const { port, member, speaker, dial } = await startGroup();
    const link = dial({ localPort: { another: await freeUdpPort(), "the group's": port }[choice] });
    link.write('anyone?');
    await speaker.send('direct', await member.senderPort());
    await expect.poll(() => link.reads).toEqual(['direct']);
    await speaker.send('anyone?', port, GROUP);
    await speaker.send('beacon', port, GROUP);
    await expect.poll(() => link.reads).toEqual(['direct', 'anyone?', 'beacon']);
    expect(member.received[0]).toBe('anyone?');
  },
);

it('lets several modules hear one group, and go their own ways', async () => {
  const { port, speaker, dial } = await startGroup();
  const [first, second] = [await dial().opened(), await dial().opened()];
  await speaker.send('one', port, GROUP);
  await expect.poll(() => [first.reads, second.reads]).toEqual([['one'], ['one']]);
  first.connection.close();
  await speaker.send('two', port, GROUP);
  await expect.poll(() => second.reads).toEqual(['one', 'two']);
});

it("does not take other traffic to the group's port for the group's", async () => {
  const { port, speaker, dial } = await startGroup();
  const link = await dial().opened();
  await speaker.send('stray', port);
  await speaker.send('beacon', port, GROUP);
  await expect.poll(() => link.reads).toEqual(['beacon']);
});

it('names multicastInterface when that is no address', async () => {
  const { dial } = await startGroup();
  expect(await dial({ multicastInterface: 'ethernet' }).failure()).toMatchObject({
    code: 'multicast-interface',
    message: expect.stringContaining('"multicastInterface"'),
  });
});
