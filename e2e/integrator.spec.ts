import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { Card } from './testing/card.ts';
import { test } from './testing/fixtures.ts';
import { TOKEN } from './testing/product.ts';

const PHONE = { width: 375, height: 740 };

test("the demo's room runs two displays and reacts to them, on a phone and with no editor", async ({
  page,
  product,
  allowConsoleError,
}) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.setViewportSize(PHONE);
  await product.start();
  await page.goto(`${product.origin}/systems/boardroom?token=${TOKEN}`);
  const room = new Card(page, 'Room');
  const main = new Card(page, 'PJLink projector');
  const side = new Card(page, 'Side projector');

  await expect(side.root).toContainText('Display_2');
  await expect(side.value('power')).toHaveText('false');
  await expect(main.value('power')).toHaveText('false');
  await room.invoke('present');
  await expect(room.method('present').getByRole('status')).toContainText('Done');
  for (const display of [main, side]) await expect(display.value('power')).toHaveText('true');
  await expect(room.value('displaysOn')).toHaveText('2');

  await test.step('the side display follows the main one', async () => {
    await main.method('power').getByRole('switch', { name: 'on' }).uncheck();
    await main.invoke('power');
    await expect(side.value('power')).toHaveText('false');
    await expect(room.value('inUse')).toHaveText('false');
  });

  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  expect(fetched.filter((url) => /workbench|monaco|worker|editor/i.test(url))).toEqual([]);
  await expect(page.locator('[class*="monaco"]')).toHaveCount(0);

  await test.step('without the server it greys, and then catches up', async () => {
    allowConsoleError(/WebSocket|Failed to load resource/);
    await room.invoke('present');
    await expect(room.value('displaysOn')).toHaveText('2');
    const colourOf = (part: typeof room.root) => part.evaluate((element) => getComputedStyle(element).color);
    const number = room.value('displaysOn').getByText('2');
    const grey = await colourOf(room.root.getByRole('rowheader').first());
    expect(await colourOf(number)).not.toBe(grey);

    await product.stop();
    await expect(page.getByRole('alert')).toContainText('The server cannot be reached.');
    expect(await colourOf(room.root.getByRole('cell').first().locator('span'))).toBe(grey);
    await expect(room.method('present').getByRole('button')).toBeDisabled();
    await expectAccessible(page);

    await product.start();
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(room.value('displaysOn')).toHaveText('0');
  });
});

const MIXER = String.raw`import { DeviceDriver, type Frame } from 'driverbench/driver';

abstract class Base extends DeviceDriver {
  /** Every model has this. */
  identify() { return 'A mixer'; }
}

export default class Mixer extends Base {
  static tokenize = { delimiter: '\r' };
  static restricted = ['wipe'];

  /**
   * Patch an input through.
   * @param gain In decibels.
   */
  route(to: { outputs: number[] }, gain = 0) {
    this.state.routed = (this.state.routed ?? 0) + 1;
    return { ...to, gain };
  }

  wipe() {}

  protected received(frame: Frame) { this.state.heard = frame.text; }
}`;

test('each role sees what it may use, and loses it with its token', async ({
  page,
  browser,
  product,
  device,
  allowConsoleError,
}) => {
  allowConsoleError(/status of 4\d\d/);
  await product.write('mixer.ts', MIXER);
  const modules = [
    { id: 'mixer', driver: 'mixer.ts', host: '127.0.0.1', port: device.port },
    { id: 'spare', name: 'Spare', driver: 'missing.ts' },
  ];
  const systems = [
    { id: 'attic', name: 'Attic', modules: [] },
    { id: 'hall', name: 'Hall', modules: ['mixer'] },
  ];
  await product.write('driverbench.json', JSON.stringify({ version: 1, modules, systems }));
  await product.start();
  await page.goto(`${product.origin}/access?token=${TOKEN}`);
  const dialog = page.getByRole('dialog');

  async function mint(name: string, role: string) {
    await dialog.getByRole('textbox', { name: 'Name' }).fill(name);
    await dialog.getByRole('combobox', { name: 'Role' }).selectOption(role);
    await dialog.getByRole('button', { name: 'Create' }).click();
    const link = await dialog.getByRole('textbox', { name: 'Sign-in link' }).inputValue();
    if (role === 'viewer') await expectAccessible(page, '[role="dialog"]');
    await dialog.getByRole('button', { name: 'Done' }).click();
    return link;
  }
  await page.getByRole('button', { name: 'New token' }).click();
  const viewerLink = await mint('Wall', 'viewer');
  await page.getByRole('button', { name: 'New token' }).click();
  await dialog.getByRole('textbox', { name: 'Name' }).fill('wall');
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(dialog.getByRole('textbox', { name: 'Name' })).toHaveAccessibleDescription(/taken/);
  const integratorLink = await mint('Panel', 'integrator');

  const guest = await browser.newPage();
  const errors: string[] = [];
  guest.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  guest.on('pageerror', ({ message }) => errors.push(message));
  const mixer = new Card(guest, 'Mixer');
  const tiles = guest.getByRole('article');

  await test.step('a viewer lands on the overview, where trouble comes first', async () => {
    await guest.goto(viewerLink);
    await expect(guest).toHaveURL(`${product.origin}/systems`);
    await expect(tiles).toHaveText([/In no system.*1 faulted/, /Attic/, /Hall.*all well/]);
    await device.close();
    await expect(tiles).toHaveText([/In no system/, /Hall.*1 offline/, /Attic/]);
    await expectAccessible(guest);
    await expect(guest.getByRole('navigation').getByRole('link')).toHaveText(['Systems']);
    await expect(guest.getByRole('main').getByRole('button')).toHaveCount(0);

    await guest.getByRole('link', { name: 'Hall' }).click();
    await expect(mixer.health).toHaveText('offline');
    await expect(mixer.root.getByRole('timer')).toContainText('Next try');
    await expectAccessible(guest);
    await device.listen();
    await expect(mixer.health).toHaveText('connected');
    device.say('<img src=x><b>loud</b>\r');
    await expect(mixer.value('heard')).toHaveText('<img src=x><b>loud</b>');
    await expect(guest.getByRole('main').getByRole('button')).toHaveCount(0);
  });

  await test.step('an integrator invokes what is not restricted', async () => {
    await guest.goto(integratorLink.replace('/?', '/modules/mixer?'));
    await expect(guest).toHaveURL(`${product.origin}/systems/hall`);
    await expect(guest.getByRole('main').getByRole('button')).toHaveText(['route', 'identify']);
    const form = mixer.method('route');
    const to = form.getByRole('textbox', { name: 'to' });
    await expect(form.getByText('In decibels.')).toBeVisible();
    await expect(form.getByRole('textbox', { name: 'gain' })).toHaveValue('0');

    await to.fill('{ "outputs": [1, "2"] }');
    await mixer.invoke('route');
    await expect(to).toHaveAccessibleDescription('to.outputs[1] must be a number, not a string.');
    await to.fill('{ "outputs": [1] }');
    await mixer.invoke('route');
    await expect(form.getByRole('status')).toContainText(/\{"outputs":\[1\],"gain":0\}.*\d m?s/);

    await to.fill('');
    await mixer.root.getByText('Recent calls').click();
    await guest.getByRole('button', { name: 'Repeat route({"outputs":[1]})' }).click();
    await expect(mixer.value('routed')).toHaveText('2');
    await expect(guest.getByRole('list', { name: 'Recent calls' }).getByRole('listitem')).toHaveCount(3);
    await expectAccessible(guest);
  });

  await test.step('revoking signs the page out, and the audit log has it all', async () => {
    await page.getByRole('button', { name: 'Revoke Panel' }).click();
    await dialog.getByRole('button', { name: 'Revoke' }).click();
    await expect(guest.getByRole('alert')).toContainText('You were signed out');
    await expect(page.getByRole('region', { name: 'Tokens' }).getByRole('listitem')).toHaveText([/Wall/]);
    const entries = page.getByRole('region', { name: 'Audit log' }).getByRole('row');
    await expect(entries.nth(1)).toHaveText(/owner.*revoke-token.*Panel.*ok/);
    await expect(entries.nth(4)).toHaveText(/Panel.*invoke.*mixer\.route\(object\).*invalid-arguments/);
    await expectAccessible(page);
  });
  await guest.close();
  expect(errors).toEqual([expect.stringContaining('status of 400')]);

  await test.step('a developer sees the restricted method, marked, and why a module faulted', async () => {
    await page.getByRole('link', { name: 'Systems' }).click();
    await page.getByRole('link', { name: 'Hall' }).click();
    await expect(new Card(page, 'Mixer').method('wipe')).toContainText('restricted');
    await page.goBack();
    await page.getByRole('link', { name: 'In no system' }).click();
    await expect(new Card(page, 'Spare').root).toContainText('missing.ts');
    await expectAccessible(page);
  });
});
