import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { test } from './testing/fixtures.ts';

const TUTORIAL = await readFile(new URL('../docs/tutorial.md', import.meta.url), 'utf8');
const blocks = (language: string) =>
  [...TUTORIAL.matchAll(/^```(\w*)\r?\n(.*?)^```/gms)].flatMap(([, tag, text = '']) =>
    tag === language ? text : [],
  );
const [DRIVER = '', SIMULATOR = '', SPEC = ''] = blocks('ts');
const [BUG = '', CURE = ''] = blocks('diff').flatMap((diff) =>
  diff.split(/\r?\n/).map((line) => line.slice(1)),
);

test('the tutorial leads from an empty file to a tested driver', async ({
  page,
  context,
  product,
  device,
  workbench,
  launch,
}) => {
  const { editor, header } = workbench;
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');
  const simulatorSwitch = header.getByRole('switch', { name: 'Simulator' });
  const tally = workbench.region('Specs').getByRole('status');

  async function paste(text: string) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await keyboard.press('ControlOrMeta+a');
    await keyboard.press('ControlOrMeta+v');
  }
  async function write(path: string, text: string) {
    await workbench.run('New file');
    await dialog.getByRole('textbox', { name: 'Path' }).fill(path);
    await keyboard.press('Enter');
    await expect(workbench.source(path)).toBeFocused();
    await paste(text);
    await workbench.save();
    await expect.poll(() => product.read(path)).toBe(text);
  }
  async function setVolume(level: string) {
    await workbench.method('volume').getByLabel('level').fill(level);
    await keyboard.press('Enter');
    await expect(workbench.stateValue('volume')).toHaveText(level);
  }

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await launch();

  await test.step('the driver talks to its simulator', async () => {
    await write('drivers/amplifier.ts', DRIVER);
    await write('drivers/amplifier.sim.ts', SIMULATOR);
    await workbench.run('Add a module');
    await dialog.getByRole('combobox', { name: 'Driver' }).selectOption('drivers/amplifier.ts');
    await dialog.getByRole('switch', { name: 'Simulate' }).check();
    await workbench.button('Add').click();
    await expect(workbench.stateValue('volume')).toHaveText('20');
    await expect(simulatorSwitch).toBeChecked();
  });

  await test.step('faults take effect, and stay in view', async () => {
    await workbench.run("Set the simulator's faults");
    await expect(dialog.getByRole('switch', { name: 'Split replies' })).toBeFocused();
    await keyboard.press('Space');
    await dialog.getByRole('combobox', { name: 'Delay replies' }).selectOption('50');
    await expectAccessible(page, '.module-header');
    await keyboard.press('Escape');
    await expect(workbench.region('Log')).toContainText('Faults on: split, delay 50 ms');
    await setVolume('55');
    await expect(workbench.rows('Tokeniser').last()).toContainText('VOL=55');
    await workbench.button('Faults: split, delay 50 ms').click();
    await workbench.button('Clear all').click();
    await expect(workbench.button('Faults')).toBeVisible();
    await keyboard.press('Escape');
  });

  await test.step('a spec finds the bug, and passes once it is mended', async () => {
    await write('drivers/amplifier.spec.ts', SPEC);
    await workbench.button('Run specs').click();
    await expect(tally).toHaveText('1 failed, 1 passed');
    await expect(editor.getByRole('group', { name: /^Failure/ })).toContainText(blocks('').join(''));
    await editor.getByRole('button', { name: 'Open trace' }).click();
    await workbench.rows('Traffic').filter({ hasText: 'VOL 5' }).click();
    await expect(dialog).toContainText('amplifier.ts:13');
    await workbench.button('Back to live').click();

    await workbench.open('drivers/amplifier.ts');
    await paste(DRIVER.replace(BUG, CURE));
    await workbench.button('Save and run specs').click();
    await expect(tally).toHaveText('2 passed');
    await setVolume('5');
  });

  await test.step('the way to real equipment is deliberate, and the way back makes a simulator if need be', async () => {
    const module = { id: 'amplifier', driver: 'drivers/amplifier.ts', port: device.port, simulate: true };
    await product.writeModules(module);
    await expect(page.getByRole('navigation', { name: 'Modules' }).getByRole('link')).toHaveCount(1);
    await simulatorSwitch.click();
    await dialog.getByRole('textbox', { name: 'Host' }).fill('127.0.0.1');
    expect(device.connections).toBe(0);
    await workbench.button('Connect to the device').click();
    await expect.poll(() => device.connections).toBe(1);
    await expect(simulatorSwitch).not.toBeChecked();

    await workbench.file('amplifier.sim.ts').press('Delete');
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await expect(dialog).toHaveCount(0);
    await expect(workbench.file('amplifier.sim.ts')).toHaveCount(0);
    await simulatorSwitch.click();
    await workbench.button('Create the simulator').click();
    await expect(workbench.source('drivers/amplifier.sim.ts')).toBeFocused();
    await expect(simulatorSwitch).toBeChecked();
    await workbench.run('Show Log');
    await expect(workbench.region('Log')).toContainText(/Simulator:.*VOL\?/);
  });

  await test.step('a driver from the gallery runs at once', async () => {
    await workbench.button('Driver library').click();
    await dialog.getByRole('searchbox').fill('pjlink lamp');
    await expect(dialog.getByRole('radio')).toHaveCount(1);
    await expect(dialog.getByRole('article')).toContainText(/Not tested on hardware.*JBMIA/);
    await expectAccessible(page, '[role=dialog].gallery');
    await dialog.getByRole('textbox', { name: 'Folder' }).fill('drivers/library');
    await keyboard.press('Enter');
    await expect(workbench.source('drivers/library/pjlink.ts')).toBeFocused();
    await expect(workbench.stateValue('power')).toHaveText('false');
  });
});
