import { expect } from '@playwright/test';
import { test } from './testing/fixtures.ts';
import { Inspector } from './testing/inspector.ts';

const PLAYER = String.raw`import { DeviceDriver } from 'driverbench/driver';

/** Waits for news, and lists its songs. */
export default class Player extends DeviceDriver {
  static tokenize = { delimiter: '\n', gap: '20s' };
  static defaults = { timeout: '1m' };

  protected async connected() {
    for (;;) await this.send('idle\n', { until: 'OK', cancelWith: 'noidle\n' });
  }

  list() {
    return this.send('list\n', { until: 'OK', match: ({ text }) => !text.startsWith('!') });
  }
}
`;

test('the panels follow a long poll, a gathered reply and a gap', async ({
  page,
  product,
  device,
  launch,
  workbench,
}) => {
  await product.write('drivers/player.ts', PLAYER);
  const modules = [{ id: 'player', driver: 'drivers/player.ts', host: '127.0.0.1', port: device.port }];
  await product.write('driverbench.json', JSON.stringify({ version: 1, modules }));
  await launch();
  const commands = workbench.rows('Queue');
  const tokeniser = workbench.region('Tokeniser');
  await expect(commands).toHaveText([/^in flightidle.*long poll/]);

  await workbench.button('list').click();
  await expect.poll(() => device.heard).toBe('idle\nnoidle\n');
  device.say('OK\n');
  await expect.poll(() => device.heard).toContain('list');
  device.say('first\n!event\nsecond\n');
  await expect(commands.first()).toHaveText(/^in flightlist.*by match, 2 frames gathered/);

  await tokeniser.getByRole('listitem').filter({ hasText: 'first' }).click();
  const inspector = new Inspector(page, workbench);
  await expect(inspector.steps('Causes').last()).toContainText('list()');
  await expect(inspector.steps('Effects')).toHaveText([/frame 1 of the reply to list/]);
  await page.keyboard.press('Escape');

  await expect(tokeniser.getByRole('list', { name: 'Options' })).toContainText('gap 20000 ms');
  await tokeniser.getByRole('button', { name: 'Try other options' }).click();
  await tokeniser.getByLabel('delimiter', { exact: true }).fill('');
  await expect(tokeniser.getByRole('status')).toHaveText('Would give 1 frame, 0 discards.');

  device.say('OK\n');
  await expect(commands).toHaveText([/^in flightidle/, /^donelist.*3 frames gathered/, /^doneidle/]);
});
