import { expect, test } from 'vitest';
import { device } from '../../testing/driver-builds.ts';
import { connectedDevice, latin1 } from '../../testing/rig.ts';

const LOGGING = 'protected received({ text }) { this.logger.info(text); }';

/** A number is a pause, and a string a read. */
async function play({ clock, reply }, ...steps: (number | string)[]) {
  for (const step of steps) await (typeof step === 'number' ? clock.advance(step) : reply(step));
}

test('gap alone ends a frame, which can be a reply', async () => {
  const setup = await connectedDevice(`static tokenize = { gap: '50ms' }; ask() { return this.send('?'); }`);
  const { outcome } = await setup.call('ask');
  await play(setup, 'a', 49, 'b', 49, 'c', 50);
  expect(await outcome).toBe('abc');
});

test('gap beside msgLength puts a stream that was joined in mid-frame back in step', async () => {
  const setup = await connectedDevice(`static tokenize = { msgLength: 8, gap: 50 }; ${LOGGING}`);
  await play(setup, '678', 50, '1234', 49, '5678', 50, 'abcdefgh');
  expect(await setup.module.logs()).toEqual(['12345678', 'abcdefgh']);
  const discards = await setup.module.events('discard');
  expect(discards.map(({ data, reason }) => [latin1(data), reason])).toEqual([['678', 'gap']]);
});

/** It takes a second over the reply to `ask`, and logs the start and the length of each frame. */
const SLOW = `static tokenize = { gap: 50 }; ask() { return this.send('?'); }
  protected async received({ text, length }, command) {
    this.logger.info(text[0] + length);
    if (command) await this.schedule.wait(1000);
    return 'success';
  }`;

test.each([
  ['as bytes arrive', ['a', 10, 'b', 60, 'c', 900, 'd', 40, 'e', 50], ['a2', 'c1', 'd2']],
  ['only while the connection is read', ['x'.repeat(70_000), 'y', 2000], ['x70001']],
])('for a busy driver, silence is measured %s', async (_when, steps, frames) => {
  const setup = await connectedDevice(SLOW);
  await setup.call('ask');
  await play(setup, '.', 50, ...steps);
  expect(await setup.module.logs()).toEqual(['.1', ...frames]);
});

test('a device that hangs up after its reply has ended the frame', async () => {
  const setup = await connectedDevice(`static tokenize = { gap: 50 }; ask() { return this.send('?'); }`);
  const { outcome } = await setup.call('ask');
  await setup.reply('bye');
  await setup.drop();
  expect(await outcome).toBe('bye');
});

test('a reload that adds a gap ends what was buffered, and one with a bad gap is refused', async () => {
  const setup = await connectedDevice(`static tokenize = { delimiter: ';' };`);
  await setup.reply('held');
  const { diagnostics } = await setup.module.save(device('static tokenize = { gap: 0 };'));
  expect(diagnostics[0].message).toContain('gap must be more than 0 ms');
  await setup.module.save(device(`static tokenize = { gap: 50 }; ${LOGGING}`));
  await play(setup, 50);
  expect(await setup.module.logs()).toContain('held');
});
