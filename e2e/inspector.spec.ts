import { expect } from '@playwright/test';
import { SOURCE, test } from './testing/amplifier.ts';
import { lineOf } from './testing/workbench.ts';

test('a stream is shown as bytes, discards, frames and a buffer', async ({ device, workbench }) => {
  device.say('yu\x03\x02hello\x03\x02world\x03\x02how');

  const tokeniser = workbench.region('Tokeniser');
  await expect(tokeniser.getByRole('list', { name: 'Options' })).toContainText(String.raw`indicator \x02`);
  await expect(tokeniser.getByRole('list', { name: 'Frames and discards' }).getByRole('listitem')).toHaveText(
    [/^discarded\s*yu\\x03 before the indicator$/, /^frame\s*\\x02hello\\x03$/, /^frame\s*\\x02world\\x03$/],
  );
  await expect(workbench.buffer.getByText(String.raw`\x02how`, { exact: true })).toBeVisible();
  await expect(workbench.buffer.getByText('02 68 6f 77', { exact: true })).toBeVisible();
  await expect(workbench.region('Subscriptions').getByRole('cell')).toHaveText([
    '"world"',
    '2',
    `amplifier.ts:${lineOf(SOURCE, 'this.subscribe')}`,
  ]);

  await expect(workbench.rows('Traffic')).toContainText(String.raw`yu\x03\x02hello\x03\x02world\x03\x02how`);
  await workbench.region('Traffic').getByRole('button', { name: 'Hex' }).click();
  await expect(workbench.rows('Traffic')).toContainText('79 75 03 02 68');

  await test.step('markup from a device stays text', async () => {
    device.say('<img src=x>\x03');
    await expect(workbench.stateValue('heard')).toHaveText('"how<img src=x>"');
  });
});

test('a form invokes its method, and the Queue follows the command', async ({
  device,
  workbench,
  allowConsoleError,
}) => {
  const form = workbench.method('volume');
  await workbench.button('volume').click();
  await expect(form.getByRole('textbox', { name: 'level' })).toHaveAccessibleDescription('Fill in level.');

  await form.getByRole('textbox', { name: 'level' }).fill('40');
  await form.getByRole('combobox', { name: 'zone' }).selectOption({ value: '"bar"' });
  await workbench.button('volume').click();
  await expect(workbench.rows('Queue')).toHaveText([/in flight.*VOL bar40\\r/]);
  await expect.poll(() => device.heard).toBe('VOL bar40\r');

  device.say('\x02OK\x03');
  await expect(form.getByRole('status')).toContainText(/"OK".*\d m?s/);
  await expect(workbench.rows('Queue')).toHaveText([/done.*VOL bar40\\r/]);

  await test.step('a refusal shows in the form and in the Log', async () => {
    allowConsoleError(/Failed to load resource/);
    await form.getByRole('textbox', { name: 'level' }).press('Enter');
    await expect(workbench.rows('Queue').first()).toContainText('in flight');
    device.say('\x02NO\x03');
    await expect(workbench.region('Log')).toContainText('Command volume failed');
    await expect(form.getByRole('status')).toContainText(/abort/i);
  });
});

test('an exception shows in the Log, and at its line until the next version', async ({
  device,
  workbench,
}) => {
  await test.step('its line is found among unsaved edits', async () => {
    await workbench.typeUnder(SOURCE, 'protected onLoad', '// moves the line down');
    device.say('\x02boom\x03');

    await expect(workbench.markedLines).toHaveText([/throw\snew\sError.*;.*Cannot\sread\sboom/]);
  });

  const entry = workbench.rows('Log').filter({ hasText: 'Cannot read boom' });
  await entry.getByRole('button', { name: `amplifier.ts:${lineOf(SOURCE, 'throw')}` }).click();
  await expect(workbench.editor.getByRole('textbox')).toBeFocused();

  await workbench.typeUnder(SOURCE, 'static meta', 'static revision = 2;');
  await workbench.save();
  await expect(workbench.statusBar).toContainText('Running version 2');
  await expect(workbench.markedLines).toHaveCount(0);
});

test('Traffic draws only the rows in view, and follows the tail until it is scrolled', async ({
  page,
  device,
  workbench,
}) => {
  const rows = workbench.rows('Traffic');
  // Each frame waits for the one before it to be read, so that it gets a row of its own.
  async function sayEach(from: number, to: number) {
    for (let number = from; number <= to; number++) {
      device.say(`\x02line ${number}\x03`);
      await workbench.stateValue('heard').getByText(`"line ${number}"`).waitFor();
    }
  }

  await sayEach(1, 45);
  await expect(rows.filter({ hasText: 'line 45' })).toBeInViewport();
  expect(await rows.count()).toBeLessThan(45);

  await workbench.region('Traffic').hover();
  await page.mouse.wheel(0, -5000);
  await expect(rows.filter({ hasText: 'line 1\\' })).toBeInViewport();
  await sayEach(46, 46);
  await expect(rows.filter({ hasText: 'line 1\\' })).toBeInViewport();

  await workbench.button('Latest').click();
  await expect(rows.filter({ hasText: 'line 46' })).toBeInViewport();

  await test.step('it keeps the tail in view as it shrinks, by however little', async () => {
    const list = workbench.region('Traffic').getByRole('log');
    for (const height of [888, 876, 864]) {
      const before = await list.boundingBox();
      await page.setViewportSize({ width: 1440, height });
      await expect.poll(async () => (await list.boundingBox())?.height).not.toBe(before?.height);
      await expect
        .poll(() => list.evaluate((box) => box.scrollHeight - box.scrollTop - box.clientHeight))
        .toBeLessThan(2);
    }
  });

  await test.step('it keeps its place behind another tab', async () => {
    const tab = (name: string) => page.getByRole('tab', { name, exact: true });
    await tab('Traffic').dragTo(workbench.region('Log'));
    await workbench.region('Traffic').hover();
    await page.mouse.wheel(0, -100);
    await expect(workbench.button('Latest')).toBeVisible();
    await expect(rows.filter({ hasText: 'line 38' })).toBeInViewport();
    await tab('Log').click();
    await sayEach(47, 47);
    await tab('Traffic').click();
    await expect(rows.filter({ hasText: 'line 38' })).toBeInViewport();
  });
});

test('the header stops, starts and restarts a module, and explains a lost link', async ({
  device,
  workbench,
}) => {
  const { header } = workbench;
  await workbench.button('Stop').click();
  await expect(header.getByRole('status')).toHaveText('stopped');
  await workbench.button('Start').click();
  await expect(header).toContainText(`Connected to tcp://127.0.0.1:${device.port}`);

  await expect.poll(() => device.connections).toBe(2);
  device.say('\x02hello\x03');
  await expect(workbench.stateValue('heard')).toHaveText('"hello"');
  await workbench.button('Restart').click();
  await expect.poll(() => device.connections).toBe(3);
  await expect(workbench.stateValue('heard')).toHaveCount(0);

  await device.close();
  await expect(header).toContainText(/no link.*refused.*Next try in \d+ s/);
  await expect(workbench.region('Log')).toContainText('refused');
});
