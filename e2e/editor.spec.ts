import { expect } from '@playwright/test';
import { DRIVER, SOURCE, test } from './testing/amplifier.ts';

const ANCHOR = 'protected onLoad';

test('completion, hover help and type errors come from the SDK', async ({ page, workbench }) => {
  const { editor } = workbench;

  await test.step('a type error is a warning, and the only one', async () => {
    await workbench.typeUnder(SOURCE, ANCHOR, 'this.state.heard = 42;');
    await expect(editor.locator('.squiggly-warning')).toHaveCount(1);
    await page.keyboard.press('F8');
    await expect(editor).toContainText("Type 'number' is not assignable to type 'string'.");
    await page.keyboard.press('Escape');
    await expect(editor.locator('.squiggly-error')).toHaveCount(0);
  });

  await test.step('it does not keep the driver from loading', async () => {
    await workbench.save();
    await expect(workbench.statusBar).toContainText('Running version 2');
    await expect(workbench.region('Problems')).toContainText('1 warning');
  });

  await test.step('hover help has the declaration, also of an import from the workspace', async () => {
    await editor.locator('.view-line').getByText('DeviceDriver').last().hover();
    await expect(workbench.hover).toContainText(/class\sDeviceDriver.*TCP/s);
    await page.mouse.move(0, 0);
    await editor.locator('.view-line').getByText('PREFIX').first().hover();
    await expect(workbench.hover).toContainText('Starts a volume command.');
  });

  await test.step('completion lists the members', async () => {
    await workbench.typeUnder(SOURCE, ANCHOR, 'this.schedule.');
    await expect(page.getByRole('listbox', { name: 'Suggest' })).toContainText(/cron.*every/s);
  });
});

test('a change on disk reaches the module and a clean editor', async ({ device, product, workbench }) => {
  await product.write(DRIVER, SOURCE.replace('heard = frame.text', 'heard = frame.text.toUpperCase()'));

  await expect(workbench.editor).toContainText('toUpperCase');
  await expect(workbench.statusBar).toContainText('Running version 2');
  await expect(workbench.editor.getByRole('tab')).toHaveAccessibleName('amplifier.ts');
  device.say('\x02hello\x03');
  await expect(workbench.stateValue('heard')).toHaveText('"HELLO"');
});

test('unsaved text outlives a page reload and a change on disk', async ({ page, product, workbench }) => {
  const { editor } = workbench;
  const theirs = `// theirs\n${SOURCE}`;
  await workbench.typeUnder(SOURCE, ANCHOR, '// mine');
  await page.reload();
  await expect(editor).toContainText('// mine');
  await expect(editor.getByRole('tab')).toHaveAccessibleName('amplifier.ts unsaved');

  await test.step('a save shows the differences in place of overwriting', async () => {
    await product.write(DRIVER, theirs);
    await expect(editor.getByRole('alert').filter({ hasText: 'has changed on disk' })).toBeVisible();
    await workbench.save();
    await expect(workbench.region('Differences')).toContainText('// theirs');
    await expect(workbench.region('Differences')).toContainText('// mine');
    expect(await product.read(DRIVER)).toBe(theirs);
  });

  await test.step('the user can overwrite', async () => {
    await workbench.button('Overwrite with mine').click();
    await expect(editor.getByRole('tab')).toHaveAccessibleName('amplifier.ts');
    expect(await product.read(DRIVER)).toBe(SOURCE.replace('onLoad() {', 'onLoad() {\n    // mine'));
  });

  await test.step("or take the disk's version, and undo that", async () => {
    await workbench.typeUnder(SOURCE, ANCHOR, '// later');
    await product.write(DRIVER, theirs);
    await workbench.button('Use disk version').click();
    await expect(editor).toContainText('// theirs');
    await expect(editor).not.toContainText('// later');
    await editor.getByRole('textbox').press('ControlOrMeta+z');
    await expect(editor).toContainText('// later');
  });
});

test('the page rides out a restart of the server', async ({
  page,
  device,
  product,
  workbench,
  allowConsoleError,
}) => {
  allowConsoleError(/WebSocket connection|Failed to load resource: net::/);
  const alert = (hasText: string) => page.getByRole('alert').filter({ hasText });
  device.say('\x02before\x03');
  await expect(workbench.stateValue('heard')).toHaveText('"before"');

  await workbench.fullyLoaded();
  await product.stop();
  await expect(alert('Greyed values may be out of date')).toBeVisible();
  await expect(workbench.button('Add a module')).toBeDisabled();
  await workbench.typeUnder(SOURCE, ANCHOR, '// offline');
  await workbench.save();
  await expect(alert('was not saved')).toContainText('The server cannot be reached.');

  await product.start();
  await expect(workbench.statusBar).toContainText('Server connected');
  await expect(workbench.button('Add a module')).toBeEnabled();
  await expect.poll(() => device.connections).toBe(2);
  device.say('\x02after\x03');
  await expect(workbench.stateValue('heard')).toHaveText('"after"');
  await expect(workbench.rows('Traffic')).toHaveText([/after/]);

  await workbench.button('Save').click();
  await expect(workbench.statusBar).toContainText('Running version 2');
  await expect(alert('was not saved')).toHaveCount(0);
  expect(await product.read(DRIVER)).toContain('// offline');
});
