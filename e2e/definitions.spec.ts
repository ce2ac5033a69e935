import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { Card } from './testing/card.ts';
import { test } from './testing/fixtures.ts';

const screen = (port: number) => `import { DeviceDriver } from 'driverbench/driver';

export default class Screen extends DeviceDriver {
  static meta = {
    name: 'Wall screen',
    genericName: 'Display',
    tcpPort: ${port},
    settings: { zone: 1, $pin: 'factory-pin' },
  };

  protected connected() {
    this.send(this.setting('zone') + ':' + this.setting('pin'), { wait: false });
  }
}`;

test('forms add, change and remove modules and systems', async ({
  page,
  product,
  device,
  workbench,
  allowConsoleError,
}) => {
  allowConsoleError(/status of 4\d\d/);
  await product.write('drivers/screen.ts', screen(device.port));
  await product.write(
    'drivers/cloud.ts',
    "import { ServiceDriver } from 'driverbench/driver';\nexport default class Cloud extends ServiceDriver {}",
  );
  await product.writeModules();
  await product.start();
  await page.goto(product.signInUrl.replace('/?', '/systems?'));

  const dialog = page.getByRole('dialog');
  const field = (name: string) => dialog.getByLabel(name, { exact: true });
  const setting = (name: string) =>
    dialog.getByRole('group', { name: `Setting ${name}`.trim(), exact: true });
  const saved = async () => JSON.parse(await product.read('driverbench.json'));
  async function submit(action: string) {
    await workbench.button(action).click();
    await expect(dialog).toHaveCount(0);
  }

  await test.step("a module's form is prefilled from a driver that has never run", async () => {
    await expect(page.getByText('There are no modules or systems yet.')).toBeVisible();
    await expectAccessible(page);
    await workbench.button('Add a module').click();
    await field('Driver').selectOption('drivers/cloud.ts');
    await expect(field('URI')).toBeVisible();
    await expect(field('Host')).toHaveCount(0);

    await field('Driver').selectOption('drivers/screen.ts');
    await expect(field('Id')).toHaveValue('screen');
    await expect(field('Name')).toHaveValue('Wall screen');
    await expect(field('Port')).toHaveValue(String(device.port));
    await expect(setting('zone').getByLabel('Value')).toHaveValue('1');
    await expect(setting('pin').getByLabel('Value')).toHaveValue('');
    expect(device.connections).toBe(0);
  });

  await test.step('a refusal shows at its field, and nothing typed is lost', async () => {
    await field('Host').fill('tcp://127.0.0.1');
    await setting('zone').getByLabel('Value').fill('7');
    await setting('pin').getByLabel('Value').fill('open-sesame');
    await workbench.button('Add').click();
    await expect(field('Host')).toHaveAccessibleDescription(/no scheme or path/);
    await expect(field('Host')).toBeFocused();
    await expectAccessible(page, '[role="dialog"]');
    page.once('dialog', (question) => question.dismiss());
    await page.keyboard.press('Escape');

    await field('Host').fill('127.0.0.1');
    await submit('Add');
    await expect.poll(() => device.heard).toBe('7:open-sesame');
    const settings = { zone: 7, $pin: { encrypted: expect.any(String) } };
    expect((await saved()).modules).toEqual([
      { id: 'screen', driver: 'drivers/screen.ts', host: '127.0.0.1', settings },
    ]);
  });

  await test.step('a system shows the places that its order gives', async () => {
    await workbench.button('Add a module').click();
    await field('Driver').selectOption('drivers/screen.ts');
    await field('Name').fill('Side screen');
    await field('Host').fill('127.0.0.1');
    await submit('Add');

    await workbench.button('Add a system').click();
    await field('Id').fill('lobby');
    await field('Add a module').selectOption('screen');
    await field('Add a module').selectOption('screen-2');
    await workbench.button('Move screen-2 up').click();
    await expect(dialog.getByRole('listitem')).toHaveText([
      /Side screen.*Display_1/,
      /Wall screen.*Display_2/,
    ]);
    await workbench.button('Add a setting').click();
    await page.keyboard.type('key');
    await setting('key').getByLabel('Type').selectOption('env');
    await setting('key').getByLabel('Value').fill('PATH');
    await expectAccessible(page, '[role="dialog"]');
    await submit('Add');
    expect((await saved()).systems).toEqual([
      { id: 'lobby', modules: ['screen-2', 'screen'], settings: { $key: { env: 'PATH' } } },
    ]);
  });

  await test.step('an edit in the workbench keeps the secret that it cannot show', async () => {
    const { $pin } = (await saved()).modules[0].settings;
    await page.getByRole('link', { name: 'lobby' }).click();
    await expect(new Card(page, 'Wall screen').root).toContainText('Display_2');
    await page.getByRole('link', { name: 'Open screen in the editor' }).click();
    await workbench.button('Edit module').click();
    await expect(setting('pin').getByLabel('Value')).toHaveAttribute('placeholder', 'Unchanged');
    await workbench.button('Reset zone').click();
    await field('Name').fill('Front screen');
    await submit('Save');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Front screen');
    expect((await saved()).modules[0].settings).toEqual({ $pin });
  });

  await test.step('unsaved text survives a visit to the system', async () => {
    await workbench.typeUnder(screen(0), 'protected connected', '// unsaved');
    await page.getByRole('navigation', { name: 'Systems' }).getByRole('link', { name: 'lobby' }).click();
    await expect(new Card(page, 'Front screen').health).toHaveText('connected');
    await page.getByRole('link', { name: 'Editor', exact: true }).click();
    await expect(workbench.editor).toContainText(/\/\/\sunsaved/);
  });

  await test.step('removing asks first', async () => {
    await workbench.button('Edit module').click();
    await workbench.button('Remove this module…').click();
    await submit('Remove');
    await expect(page).toHaveURL(/\/modules\/screen-2$/);
    await workbench.button('Edit the system lobby').click();
    await expect(dialog.getByRole('listitem')).toHaveCount(1);
    await workbench.button('Remove this system…').click();
    await submit('Remove');
    expect(await saved()).toMatchObject({ modules: [{ id: 'screen-2' }], systems: [] });
  });
});
