// The manual's pictures, taken of the demo. Each waits for what its caption describes.
import { fileURLToPath } from 'node:url';
import { expect, type Locator, type Page } from '@playwright/test';
import { Card } from '../testing/card.ts';
import { test } from '../testing/fixtures.ts';
import { Inspector } from '../testing/inspector.ts';

const DRIVER = 'drivers/switcher.ts';

/** Saves the smallest rectangle that holds all of `parts`, or with none the whole window. */
async function takePicture(page: Page, name: string, ...parts: Locator[]): Promise<void> {
  const path = fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));
  // A pointer left over a control would show its hover state.
  await page.mouse.move(0, 0);
  const clip = parts.length > 0 ? await boundsOf(parts) : undefined;
  await page.screenshot({ path, clip, animations: 'disabled' });
}

async function boundsOf(parts: Locator[]) {
  const boxes = await Promise.all(
    parts.map((part) => part.evaluate((element): DOMRect => element.getBoundingClientRect().toJSON())),
  );
  const x = Math.min(...boxes.map(({ left }) => left));
  const y = Math.min(...boxes.map(({ top }) => top));
  const width = Math.max(...boxes.map(({ right }) => right)) - x;
  const height = Math.max(...boxes.map(({ bottom }) => bottom)) - y;
  return { x, y, width, height };
}

test('the workbench and the inspector', async ({ page, product, workbench, launch }) => {
  const inspector = new Inspector(page, workbench);
  const tokeniser = workbench.region('Tokeniser');
  await launch();

  await expect(workbench.stateValue('input')).toHaveText('1');
  await workbench.method('select').getByLabel('input').fill('2');
  await workbench.button('select').click();
  await expect(workbench.editor).toContainText(/input\s=\s2/);
  await expect(workbench.editor).toContainText(/temperature\s=\s4\d/);
  await takePicture(page, 'workbench');

  await inspector.key('input').click();
  await expect(inspector.steps('Causes').last()).toContainText('select(2)');
  await takePicture(page, 'inspector-causes', inspector.card);
  await page.keyboard.press('Escape');

  const source = await product.read(DRIVER);
  await product.write(DRIVER, source.replace(String.raw`delimiter: '\r'`, String.raw`delimiter: '\r\n'`));
  await expect(tokeniser.getByRole('button', { name: 'Try a fix' })).toBeVisible();
  await takePicture(page, 'inspector-tokeniser', workbench.region('Traffic'), tokeniser);
});

test('a spec that fails', async ({ page, product, workbench, launch }) => {
  await launch();
  const source = await product.read(DRIVER);
  await product.write(DRIVER, source.replace('`INPUT $', '`INPUT$'));
  await expect(workbench.statusBar).toContainText('Running version 2');

  await workbench.open('drivers/switcher.spec.ts');
  await workbench.button('Run specs').click();
  await expect(workbench.region('Specs').getByRole('status')).toHaveText('2 failed, 1 passed');
  await expect(
    workbench.editor.getByRole('group', { name: /^Failure/ }).filter({ hasText: 'INPUT3' }),
  ).toBeVisible();
  await takePicture(page, 'spec-failure', workbench.editor);
});

test("a system, and a module's form", async ({ page, product, workbench, launch }) => {
  await launch();
  await workbench.run('Add a module');
  const form = page.getByRole('dialog');
  await form.getByRole('combobox', { name: 'Driver' }).selectOption('drivers/pjlink.ts');
  await form.getByRole('textbox', { name: 'Host', exact: true }).fill('192.0.2.10');
  await takePicture(page, 'module-form', form);

  await page.setViewportSize({ width: 1200, height: 680 });
  await page.goto(`${product.origin}/systems/boardroom`);
  const projector = new Card(page, 'PJLink projector');
  await projector.invoke('power');
  await expect(projector.method('power').getByRole('status')).toContainText('Done');
  await expect(new Card(page, 'Side projector').value('phase')).toHaveText('on');
  await takePicture(page, 'system');
});
