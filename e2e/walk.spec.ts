import { expect } from '@playwright/test';
import { test as base } from './testing/fixtures.ts';
import { startPjlinkSimulator } from './testing/pjlink-simulator.ts';

const DRIVER = 'drivers/pjlink.ts';
const PANELS = ['State', 'Subscriptions', 'Tokeniser', 'Traffic', 'Methods', 'Queue', 'Log'];

const test = base.extend<{ projector: Awaited<ReturnType<typeof startPjlinkSimulator>> }>({
  projector: async ({ device }, use) => {
    const projector = await startPjlinkSimulator();
    device.relay(projector.port);
    await use(projector);
    await projector.close();
  },
});

test('the demo opens on its plain driver, connected and polling', async ({
  page,
  product,
  workbench,
  launch,
}) => {
  await launch();

  await expect(page).toHaveURL(`${product.origin}/modules/switcher`);
  await expect(workbench.editor.getByRole('tab')).toHaveAccessibleName('switcher.ts');
  await expect(workbench.stateValue('connected')).toHaveText('true');
  await expect(workbench.stateValue('input')).toHaveText('1');

  await workbench.method('select').getByLabel('input').fill('2');
  await workbench.button('select').click();
  await expect(workbench.stateValue('input')).toHaveText('2');
  const temperature = workbench.region('State').getByRole('row', { name: /temperature/ });
  await expect(temperature).toContainText(/\d+was \d+/);
});

test('the untouched demo is talking to its projector', async ({ page, product, workbench, launch }) => {
  await launch();
  await page.getByRole('navigation', { name: 'Modules' }).getByRole('link', { name: 'projector' }).click();

  await expect(page).toHaveURL(`${product.origin}/modules/projector`);
  await expect(page.getByRole('navigation', { name: 'Modules' })).toContainText('connected · simulated');
  for (const name of PANELS) await expect(workbench.region(name)).toBeInViewport({ ratio: 0.99 });
  await expect(workbench.stateValue('power')).toHaveText('false');

  await workbench.button('power').click();
  await expect(workbench.stateValue('power')).toHaveText('true');
  await expect(workbench.rows('Traffic').filter({ hasText: /TX\s*%1POWR 1\\r/ })).toHaveCount(1);
  await expect(workbench.rows('Traffic').filter({ hasText: /RX\s*%1POWR=OK\\r/ })).toHaveCount(1);
  await expect(workbench.method('power').getByRole('status')).toContainText('Done');
  await expect(workbench.region('Problems')).toHaveCount(0);
});

test('an edit takes over on the same connection, and a broken one does not', async ({
  device,
  projector,
  product,
  workbench,
  launch,
}) => {
  // The demo's own driver, pointed at a projector that the test can see into.
  await product.start();
  await product.stop();
  await product.writeModules({ id: 'projector', driver: DRIVER, host: '127.0.0.1', port: device.port });
  await launch();
  const log = workbench.region('Log');

  await test.step('switch the projector on', async () => {
    await expect(workbench.stateValue('name')).toBeVisible();
    await workbench.button('power').click();
    await expect(workbench.stateValue('power')).toHaveText('true');
    await expect(workbench.method('power').getByRole('status')).toContainText('Done');
  });

  await test.step('save an edit while half a frame is in the buffer', async () => {
    const edit = "if (frame.text.includes('=OK')) this.logger.info('edited:', frame.text);";
    await workbench.typeUnder(await product.read(DRIVER), 'protected received', edit);

    device.holdAfter('%1POWR=O');
    await workbench.button('power').click();
    await expect(workbench.buffer).toContainText('%1POWR=O');
    await workbench.save();
    await expect(workbench.statusBar).toContainText('Running version 2');
    expect(await product.read(DRIVER)).toContain(edit);
  });

  await test.step('state and the half frame are still there, and the new code reads the whole', async () => {
    // The projector is being held back, so nothing can have been read from it again.
    await expect(workbench.stateValue('power')).toHaveText('true');
    await expect(workbench.buffer).toContainText('%1POWR=O');
    await expect(log).not.toContainText('edited:');

    device.release();
    await expect(log).toContainText('edited: %1POWR=OK');
    await expect(workbench.buffer).toContainText('empty');
  });

  await test.step('a syntax error is marked at its line', async () => {
    const line = await workbench.typeUnder(await product.read(DRIVER), "'edited:'", 'const = 1;');
    await workbench.save();

    const problems = workbench.region('Problems');
    await expect(problems.getByRole('alert')).toContainText('The previous version is still running.');
    await expect(problems.getByRole('button').first()).toHaveText(`pjlink.ts:${line}`);
    await expect(workbench.markedLines).toHaveText([/const\s=\s1;\s+Expected/]);
  });

  await test.step('the previous version still answers', async () => {
    await workbench.button('Clear log').click();
    await expect(log).not.toContainText('edited:');
    await workbench.button('power').click();
    await expect(log).toContainText('edited: %1POWR=OK');
    await expect(workbench.statusBar).toContainText('Running version 2');
  });

  expect(projector.connections).toBe(1);
});
