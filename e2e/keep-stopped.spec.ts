import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { test } from './testing/fixtures.ts';

const DRIVER = `// It only connects.
import { DeviceDriver } from 'driverbench/driver';
export default class Screen extends DeviceDriver {}`;

test('a module is kept stopped from its bar or its form, until Start', async ({
  page,
  product,
  device,
  workbench,
  launch,
}) => {
  const screen = { id: 'screen', driver: 'drivers/screen.ts', host: '127.0.0.1', port: device.port };
  await product.write('drivers/screen.ts', DRIVER);
  await product.writeModules({ ...screen, enabled: false });
  await launch();
  const saved = async () => JSON.parse(await product.read('driverbench.json')).modules;
  const listed = page.getByRole('link', { name: /^screen (kept stopped|connected)/ });
  const keepStopped = page.getByRole('dialog').getByRole('switch', { name: 'Keep stopped' });

  await expect(page.getByRole('status').filter({ hasText: 'kept stopped' })).toBeVisible();
  await expect(listed).toContainText('kept stopped');
  expect(device.connections).toBe(0);

  await workbench.button('Start').click();
  await expect(listed).toContainText('connected');
  expect(await saved()).toEqual([screen]);

  await workbench.button('Keep stopped').click();
  await expect(listed).toContainText('kept stopped');
  expect(await saved()).toEqual([{ ...screen, enabled: false }]);

  await workbench.button('Edit module').click();
  await expect(keepStopped).toBeChecked();
  await expectAccessible(page);
  await keepStopped.click();
  await workbench.button('Save').last().click();
  await expect(listed).toContainText('connected');
  expect(await saved()).toEqual([screen]);

  await workbench.button('Edit module').click();
  await keepStopped.click();
  await workbench.button('Save').last().click();
  await expect(listed).toContainText('kept stopped');
  expect(device.connections).toBe(2);
});
