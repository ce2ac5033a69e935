import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { virtualRig } from '../../testing/rig.ts';

const page = readFileSync(new URL('../../../../../docs/commands.md', import.meta.url), 'utf8');

/** Runs the manual's driver under `heading`. */
async function recipe(heading: string) {
  const [, source] = /```ts\n(.*?)```/s.exec(page.split(`\n## ${heading}\n`)[1]);
  const { rig, clock, network } = await virtualRig();
  await rig.add({ dut: { source, host: '127.0.0.1', port: 4999, settings: { $password: 'sesame' } } });
  network.last.accept();
  const module = rig.module('dut');
  /** The device says each in turn, once the driver has done all that it can. */
  const say = async (...reads: string[]) => {
    await clock.settle();
    for (const read of reads) {
      network.last.reply(read);
      await clock.settle();
    }
  };
  return { module, clock, network, say };
}

test('a reply in many lines', async () => {
  const { module, network, say } = await recipe('A reply in many lines');
  const titles = Array.from({ length: 500 }, (_, index) => `Song ${index}`);
  const listed = module.exec('titles');
  await say(`${titles.map((title) => `Title: ${title}\n${'Tag: OK\n'.repeat(9)}`).join('')}OK\n`);
  expect([await listed, network.last.written]).toEqual([titles, ['playlistinfo\n']]);

  const refused = module.exec('titles').catch(({ message }) => message);
  await say('ACK [4@0] {playlistinfo} no permission\n');
  expect(await refused).toContain('no permission');
});

test('replies by id', async () => {
  const { module, network, say } = await recipe('Replies by id');
  const calls = [module.attempt('call', 'First'), module.attempt('call', 'Second')];
  await say();
  expect(network.last.written.map((line) => JSON.parse(line).id)).toEqual([1, 2]);
  const events = [1, 2, 3, 4].map((level) => ({ method: 'Volume.Changed', params: { level } }));
  const messages = [...events, { id: 2, result: 'two' }, { id: 1, error: { code: -1 } }];
  await say(messages.map((message) => `${JSON.stringify(message)}\n`).join(''));
  expect([await Promise.all(calls), (await module.state()).volume]).toEqual([['aborted', 'two'], 4]);
  expect(network.last.written).toHaveLength(2);
});

test('a long poll', async () => {
  const { module, clock, network, say } = await recipe('A long poll');
  await say('OK MPD 0.23.5\n', 'volume: 10\nOK\n');
  await clock.advance(3_600_000);
  const set = module.exec('volume', 30);
  await say('OK\n', 'OK\n', 'changed: mixer\nOK\n', 'volume: 30\nOK\n');
  expect([await set, (await module.state()).volume]).toEqual([['OK'], 30]);
  expect(network.last.written.join('')).toBe('status\nidle\nnoidle\nsetvol 30\nidle\nstatus\nidle\n');
});

test('a login on each connection', async () => {
  const { module, clock, network, say } = await recipe('A login on each connection');
  await say('Password:', 'OK\r', 'OFF\r');
  const switched = module.exec('power', true);
  for (const answer of ['DONE\r', 'ON\r']) {
    await clock.advance(100);
    network.last.accept();
    await say('Password:', 'OK\r', answer);
  }
  await clock.advance(60_000);
  expect([await switched, (await module.state()).power]).toEqual(['DONE', true]);
  expect(network.connections.map(({ written }) => written.join(''))).toEqual([
    'sesame\rPOWER?\r',
    'sesame\rON\r',
    'sesame\rPOWER?\r',
  ]);
});
