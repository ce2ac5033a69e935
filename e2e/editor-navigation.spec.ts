import { expect } from '@playwright/test';
import { expectAccessible } from './testing/accessibility.ts';
import { test } from './testing/fixtures.ts';

const ROOM = 'drivers/room.ts';
const SCRATCH = 'drivers/scratch.ts';

test('finding the way around the demo', async ({ page, product, workbench, launch }) => {
  await launch();
  const { editor, suggestions } = workbench;
  const { keyboard } = page;
  const tab = (name: string) => page.getByRole('tab', { name, exact: true });
  const boxOf = (name: string) => workbench.region(name).boundingBox();

  await test.step('the palette opens a module', async () => {
    await expectAccessible(page);
    await workbench.button('Go to or run').click();
    await expectAccessible(page, '[role=dialog]');
    await page.getByRole('option', { name: 'room Module' }).click();
    await expect(page).toHaveURL(/modules\/room$/);
  });

  await test.step('search leads to a match, and from there to definitions', async () => {
    const find = async (text: string, file: string) => {
      await keyboard.press('ControlOrMeta+Shift+f');
      await keyboard.insertText(text);
      const results = workbench.region('Search').getByRole('list', { name: file });
      await results.getByRole('button', { name: text }).first().click();
      await expect(workbench.source(file)).toBeFocused();
    };
    await find('Input)', ROOM);
    await keyboard.press('F12');
    await expect(workbench.source('drivers/display.ts')).toBeFocused();

    await find('LogicDriver<', ROOM);
    await keyboard.press('F12');
    await expect(editor).toContainText(/Read-only.*class\sLogicDriver/s);
    await keyboard.type('zzz');
    await expect(editor).toContainText('Cannot edit in read-only editor');
    await expectAccessible(page, '[aria-label=Search]');
    await tab('Workspace').click();
  });

  await test.step('the modules of a system complete, and follow the workspace file', async () => {
    await workbench.open(ROOM);
    await workbench.typeUnder(await product.read(ROOM), 'async shutDown', "this.system.get('Display').");
    await expect(suggestions).toContainText(/input.*mute.*power/s);
    await keyboard.type('refresh();');

    const workspace = await product.read('driverbench.json');
    await product.write(
      'driverbench.json',
      workspace.replace('"id": "side",', '$& "genericName": "Beamer",'),
    );
    await keyboard.type(" this.system.get('Beamer').nonsense();");
    await workbench.button('Errors 0 Warnings 1').click();
    await expect(workbench.rows('Problems')).toHaveText([/'nonsense' does not exist/]);
  });

  await test.step('a file that nothing uses has its problems listed, and can be formatted', async () => {
    await product.write(SCRATCH, 'export const   count:number="1"');
    await workbench.region('Problems').getByRole('button', { name: 'scratch.ts:1' }).click();
    await workbench.run('Format the file');
    await expect(tab('scratch.ts unsaved')).toBeVisible();
    await expectAccessible(page, '[aria-label=Editor]');
    await workbench.save();
    await expect.poll(() => product.read(SCRATCH)).toBe("export const count: number = '1';\n");
  });

  await test.step('the workspace file has help', async () => {
    await workbench.open('driverbench.json');
    // Until the line is coloured, it is all one element.
    await editor.locator('.view-line').getByText('"genericName"', { exact: true }).hover();
    await expect(workbench.hover).toContainText('What its systems call it');
    await workbench.typeUnder(await product.read('driverbench.json'), '"modules": [', '{"makeB');
    await expect(suggestions).toContainText('makeBreak');
    await keyboard.press('Escape');
  });

  await test.step('search shows no secret, and its warning has a remedy', async () => {
    const workspace = await product.read('driverbench.json');
    await product.write(
      'driverbench.json',
      workspace.replace('"id": "room",', '$& "settings": { "$pin": "opensesame" },'),
    );
    await workbench.button('Use disk version').click();
    await workbench.run('Search in files');
    await workbench.region('Search').getByRole('searchbox').fill('"$pin"');
    await expect(workbench.rows('Search')).toHaveText([/<hidden secret/]);
    await workbench.button('Encrypt $pin').click();
    await expect.poll(() => product.read('driverbench.json')).not.toContain('opensesame');
  });

  await test.step('a panel that was dragged stays there, until the layout is reset', async () => {
    const original = await boxOf('Queue');
    await tab('Queue').dragTo(workbench.region('Log'));
    await expect(workbench.region('Log')).toBeHidden();
    await workbench.run('Use the dark theme');
    await page.reload();
    await expect(workbench.region('Queue')).toBeVisible();
    await expect(workbench.region('Log')).toBeHidden();
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

    await workbench.run('Reset the layout');
    await expect.poll(() => boxOf('Queue')).toEqual(original);
  });

  await test.step('a narrow window has the panels as tabs, also if its stored layout is damaged', async () => {
    await page.evaluate(() => localStorage.setItem('driverbench.layout.narrow', '{"version":1,"layout":{'));
    await page.setViewportSize({ width: 390, height: 800 });
    await expect(workbench.region('State')).toBeHidden();
    await tab('State').click();
    for (const name of ['Editor', 'State'])
      await expect(workbench.region(name)).toBeInViewport({ ratio: 0.99 });
    await expect(workbench.button('Sign out')).toBeInViewport({ ratio: 0.99 });
  });
});
