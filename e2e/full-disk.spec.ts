import { expect } from '@playwright/test';
import { test } from './testing/fixtures.ts';

const DRIVER = 'drivers/long.ts';
const SOURCE = `import { LogicDriver } from 'driverbench/driver';
export default class Long extends LogicDriver {}
${'// Padding\n'.repeat(2000)}`;

test('a save that the disk will not take says so, and keeps both the text and the file', async ({
  page,
  product,
  workbench,
  allowConsoleError,
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot limit the files of a process.');
  allowConsoleError(/status of 500/);
  await product.write(DRIVER, SOURCE);
  await product.writeModules({ id: 'long', driver: DRIVER });
  await product.start({ fileBlocks: 16 });
  await page.goto(product.signInUrl);

  await workbench.typeUnder(SOURCE, 'class Long', '// 1234');
  await workbench.save();
  await expect(workbench.editor).toContainText(/long\.ts was not saved\..*the disk takes no file that large/);
  await expect(workbench.editor).toContainText('// 1234');
  expect(await product.read(DRIVER)).toBe(SOURCE);
});
