import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { DRIVER, SOURCE, test } from './testing/amplifier.ts';

test('a recording becomes a spec, which passes until the driver is broken', async ({
  page,
  device,
  workbench,
}) => {
  const { editor } = workbench;
  const dialog = page.getByRole('dialog');
  const verdict = workbench.region('Specs').getByRole('status');
  const recordings = page.getByRole('navigation', { name: 'Recordings' }).getByRole('button');

  await test.step('record a conversation', async () => {
    await workbench.button('Record traffic').click();
    await expect(recordings).toContainText(['Recording']);
    await workbench.method('volume').getByLabel('level').fill('40');
    await page.keyboard.press('Enter');
    await expect.poll(() => device.heard).toBe('VOL main40\r');
    device.say('\x02OK\x03');
    await expect(workbench.stateValue('heard')).toHaveText('"OK"');
    await workbench.button('Stop recording').click();
    await expect(dialog).toContainText('Recording: amp');
    await expectAccessible(page, '[role=dialog]');

    const download = page.waitForEvent('download');
    await dialog.getByRole('button', { name: 'Export pcapng' }).click();
    expect((await download).suggestedFilename()).toMatch(/^amp-.*\.pcapng$/);
  });

  await test.step('make a spec of it, and see it pass', async () => {
    await dialog.getByRole('button', { name: 'Make spec' }).click();
    await expect(workbench.source('drivers/amplifier.spec.ts')).toBeFocused();
    await expect(editor).toContainText("expect(device.state.heard).toBe('OK');");
    await editor.getByRole('button', { name: 'Run “handles volume as recorded”' }).click();
    await expect(verdict).toHaveText('1 passed');
  });

  await test.step('make a simulator of rows in Traffic', async () => {
    const rows = workbench.region('Traffic').getByRole('log').getByRole('listitem');
    await rows.first().click();
    await rows.last().click({ modifiers: ['Shift'] });
    await expect(workbench.region('Traffic').getByRole('status').first()).toHaveText('2 rows');
    await expectAccessible(page, '[aria-label=Traffic], [aria-label=Recordings]');
    await workbench.button('Make simulator').click();
    await expect(workbench.source('drivers/amplifier.sim.ts')).toBeFocused();
    await expect(editor).toContainText(String.raw`device.on('VOL main40', '\x02OK\x03');`);
  });

  await test.step('break the driver, and see the spec fail at the right line', async () => {
    await workbench.open(DRIVER);
    await workbench.typeUnder(SOURCE, 'volume(level', 'level += 1;');
    await workbench.button('Save and run specs').click();
    await expect(verdict).toHaveText('1 failed');
    await workbench.open('drivers/amplifier.spec.ts');
    await expect(workbench.markedLines).toContainText(String.raw`shouldSend('VOL main40\r')`);
    await expect(editor.getByRole('group', { name: 'Failure at line 5' })).toContainText(/sent +VOL main41/);
  });

  await test.step('a replay shows the difference, and no new spec is passed off as good', async () => {
    await recordings.first().click();
    await dialog.getByRole('button', { name: 'Replay' }).click();
    await expect(dialog.getByRole('row').last()).toContainText(/volume\(40.*VOL main40.*VOL main41/);
    await expectAccessible(page, '[role=dialog]');
    await workbench.button('Close').click();

    await workbench.button('Make spec').click();
    await expect(dialog).toContainText(/does not pass.*The driver sent something else/s);
    await workbench.button('Add it anyway').click();
    await expect(editor).toContainText('handles volume as recorded (2)');
  });
});
