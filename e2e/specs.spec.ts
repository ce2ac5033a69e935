import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { DRIVER, SOURCE, test } from './testing/amplifier.ts';

const SPEC = 'drivers/amplifier.spec.ts';
const SPECS = String.raw`import { expect, spec } from 'driverbench/spec';

spec('sets the volume', async (device) => {
  const call = device.exec('volume', 40);
  await device.shouldSend('VOL main40\r');
  await device.responds('\x02OK\x03');
  await expect(call).resolves.toBe('OK');
});

spec(
  'sets the bar',
  async (device) => {
    await device.responds('\x02in a spec\x03');
    device.exec('volume', 7, 'bar');
    await device.shouldSend('VOL bar07\r');
  },
);
`;

test('specs run from the gutter, and a failure leads to its trace', async ({
  page,
  product,
  device,
  workbench,
}) => {
  const { editor, header } = workbench;
  const list = workbench.region('Specs');
  const glyph = (name: string, verdict: string) =>
    editor.getByRole('button', { name: `Run “${name}” (${verdict})` });

  await test.step('one spec runs by itself', async () => {
    device.say('\x02on site\x03');
    await product.write(SPEC, SPECS);
    await workbench.file('amplifier.spec.ts').click();
    await workbench.button('Pause traffic').click();
    await glyph('sets the volume', 'not run').click();
    await expect(glyph('sets the volume', 'passed')).toBeVisible();
    await expect(list.getByRole('status')).toHaveText('1 passed');
  });

  await test.step('a failure marks its line, with the bytes that differ', async () => {
    await workbench.typeUnder(SPECS, "'bar')", '// Levels have two digits.');
    await expect(glyph('sets the volume', 'passed, stale')).toBeVisible();
    await page.keyboard.press('Shift+F9');
    await expect(glyph('sets the bar', 'failed')).toBeVisible();
    await expect(list.getByRole('status')).toHaveText('1 failed, 1 stale');
    await expect(workbench.markedLines).toContainText('bar07');
    await expect(editor.getByRole('group', { name: 'Failure at line 16' })).toContainText(
      /expected +VOL bar07\\r\s+sent +VOL bar7\\r/,
    );
  });

  await test.step('its trace takes the place of the live module, which is out of reach meanwhile', async () => {
    await editor.getByRole('button', { name: 'Open trace' }).click();
    await expect(header.getByRole('status')).toContainText('Trace of “sets the bar”not live');
    await expect(workbench.stateValue('heard')).toHaveText('"in a spec"');
    await expect(workbench.rows('Traffic')).toContainText(['in a spec', 'VOL bar7']);
    await expect(workbench.region('Methods').getByRole('button')).toHaveCount(0);
    await expect(workbench.region('Traffic').getByRole('textbox')).toHaveCount(0);
    await expect(workbench.button('Restart')).toHaveCount(0);
    await expectAccessible(page, '.module-header, [aria-label=Editor], [aria-label=Specs]');

    await workbench.rows('Traffic').first().click();
    await workbench.button('Rewind to here').click();
    await expect(workbench.region('Queue')).not.toContainText('VOL bar7');

    await workbench.button('Back to live').click();
    await expect(workbench.stateValue('heard')).toHaveText('"on site"');
    await expect(workbench.method('volume')).toBeVisible();
  });

  await test.step("the driver's edits are saved first, and a helper's make results stale", async () => {
    await workbench.open(DRIVER);
    await workbench.typeUnder(
      SOURCE,
      'volume(level',
      String.raw`if (level < 10) return this.send('VOL bar07\r');`,
    );
    await workbench.button('Save and run specs').click();
    await expect(list.getByRole('status')).toHaveText('2 passed');

    await product.write('drivers/words.ts', "export const PREFIX = 'VOL ;\n");
    await expect(list.getByRole('status')).toHaveText('2 stale');
    await workbench.run('Run all specs');
    await expect(list.getByRole('listitem')).toContainText([/could not be run.*words\.ts:1/s]);
  });
});
