import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { DRIVER, SOURCE, test } from './testing/amplifier.ts';
import { Workbench } from './testing/workbench.ts';

const RENAMED = 'drivers/audio/mixer.ts';

test('files come, move and go, and no text is lost', async ({
  browser,
  page,
  device,
  product,
  workbench,
}) => {
  const { editor } = workbench;
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');
  const otherPage = await browser.newPage();
  const other = new Workbench(otherPage);
  await otherPage.goto(product.signInUrl);

  await test.step('a rename keeps the module running, and takes the unsaved text of both browsers along', async () => {
    device.say('\x02before\x03');
    await other.typeUnder(SOURCE, 'protected onLoad', '// theirs');
    await workbench.typeUnder(SOURCE, 'protected onLoad', '// mine');
    await workbench.file('words.ts').press('ArrowUp');
    await keyboard.press('F2');
    await keyboard.type('audio/mixer');
    await keyboard.press('Enter');

    for (const each of [workbench, other]) {
      await expect(each.editor.getByRole('tab')).toHaveAccessibleName('mixer.ts unsaved');
      await expect(each.editor).toContainText('../words.ts');
    }
    await expect(workbench.file('mixer.ts')).toBeFocused();
    await expect(workbench.statusBar).toContainText('Running version 2');
    await expect(workbench.stateValue('heard')).toHaveText('"before"');
    expect(device.connections).toBe(1);
    expect(await product.read('driverbench.json')).not.toContain(DRIVER);
  });

  await test.step("a save over the other browser's shows the differences", async () => {
    await other.save();
    await expect(editor.getByRole('alert').filter({ hasText: 'has changed on disk' })).toBeVisible();
    await otherPage.close();
    await workbench.save();
    await expect(workbench.region('Differences')).toContainText(/\/\/\stheirs.*\/\/\smine/s);
    await workbench.button('Overwrite with mine').click();
    await expect(workbench.statusBar).toContainText('Running version 4');
  });

  await test.step('what was overwritten is in the history', async () => {
    await workbench.button('History').click();
    await expect(workbench.region('History').getByRole('radio')).toHaveCount(4);
    await expect(workbench.region('Differences')).toContainText('// theirs');
    await expectAccessible(page, '[aria-label=Editor]');
    await workbench.button('Restore this version').click();
    await expect(workbench.statusBar).toContainText('Running version 5');
    expect(await product.read(RENAMED)).toContain('// theirs');
  });

  await test.step('a new file is written, deleted and restored', async () => {
    await workbench.button('New file').click();
    await dialog.getByRole('textbox', { name: 'Path' }).fill('notes.doc');
    await keyboard.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText('End the name in .ts');
    await dialog.getByRole('textbox', { name: 'Path' }).fill('notes.md');
    await keyboard.press('Enter');
    await expect(workbench.source('notes.md')).toBeFocused();
    await keyboard.insertText('Rack 4');
    await workbench.save();
    await expect(workbench.file('notes.md')).toHaveAccessibleName('notes.md');

    await workbench.file('notes.md').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await dialog.getByRole('button', { name: 'Delete' }).press('Enter');
    await expect(dialog).toHaveCount(0);
    await expect(workbench.file('notes.md')).toHaveCount(0);

    await workbench.run('Restore a deleted file');
    await expect(dialog.getByRole('radio', { name: 'notes.md' })).toBeChecked();
    await workbench.button('Restore').click();
    await expect(editor).toContainText(/Rack\s4/);
  });

  await test.step('a driver from a template runs at once', async () => {
    await workbench.button('New driver').click();
    await dialog.getByRole('textbox', { name: 'Name' }).fill('ceiling-mic');
    await dialog.getByRole('radio', { name: 'UDP' }).check();
    await expectAccessible(page, '[role=dialog]');
    await workbench.button('Create').click();
    await expect(workbench.header.getByRole('heading')).toHaveText('Ceiling mic');
    await expect(workbench.source('drivers/ceiling-mic.ts')).toBeFocused();
    await expect(workbench.stateValue('power')).toHaveText('false');
  });
});
