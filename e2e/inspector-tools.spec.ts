import { expect } from '@playwright/test';
import { expectAccessiblePanels, Inspector } from './testing/inspector.ts';
import { SOURCE, test } from './testing/thermostat.ts';
import { lineOf } from './testing/workbench.ts';

const at = (text: string) => `thermostat.ts:${lineOf(SOURCE, text)}`;

test('state is explained by its causes, and rewound', async ({ page, device, workbench }) => {
  const inspector = new Inspector(page, workbench);
  const { card } = inspector;
  const state = workbench.region('State');

  await test.step('a change shows its old value, its age, and its value beside its line', async () => {
    device.say('T=19\r');
    await expect(workbench.stateValue('degrees')).toHaveText('19');
    device.say('T=21\r');
    await expect(state.getByRole('row', { name: /degrees/ })).toContainText(/21was 19(now|\d+ s)/);
    await expect(workbench.editor).toContainText(/degrees\s=\s21/);
  });

  await test.step('the chain leads across await to the bytes, the command and the call', async () => {
    await workbench.button('identify').click();
    await expect.poll(() => device.heard).toBe('WAKE\r');
    device.say('OK\r');
    await expect.poll(() => device.heard).toBe('WAKE\rID?\r');
    device.say('<img ');
    await expect(workbench.buffer).toContainText('<img');
    device.say('src=x>\r');
    await expect(workbench.stateValue('model')).toHaveText('"<img src=x>"');

    await inspector.key('model').click();
    await expect(inspector.steps('Causes')).toContainText([
      `Statemodel = "<img src=x>" at ${at('this.state.model')}`,
      String.raw`Frame<img src=x>\r`,
      String.raw`Receivedsrc=x>\r`,
      'Received<img ',
      String.raw`SentID?\r`,
      new RegExp(`CommandID.*at ${at('ID?')}`),
      new RegExp(`CommandWAKE.*at ${at('WAKE')}`),
      'Callidentify()',
    ]);
    await expect(page.locator('img[src=x]')).toHaveCount(0);
    await inspector
      .steps('Causes')
      .getByRole('button', { name: at('this.state.model') })
      .click();
    await expect(workbench.editor.getByRole('textbox')).toBeFocused();
  });

  await test.step('State, Tokeniser and Queue show a past moment, while the module carries on', async () => {
    await inspector.steps('Causes').getByRole('button', { name: 'Received' }).last().click();
    device.say('T=25\r');
    await expect(workbench.rows('Traffic').last()).toContainText('T=25');
    await expect(workbench.stateValue('model')).toHaveCount(0);
    await expect(workbench.stateValue('degrees')).toHaveText('21');
    await expect(workbench.buffer).toContainText('3c 69 6d 67 20');
    await expect(workbench.rows('Queue')).toHaveText([/in flight.*ID\?/, /done.*WAKE.*priority 50.*\d m?s/]);
    await expectAccessiblePanels(page);

    await state.getByRole('button', { name: 'Later event' }).click();
    await expect(workbench.buffer).toContainText('empty');
    await state.getByRole('button', { name: 'Back to live' }).click();
    await expect(workbench.stateValue('degrees')).toHaveText('25');
  });

  await test.step('a key has a history and a plot, by keyboard', async () => {
    await inspector.key('connected').press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect(card.getByRole('img', { name: 'Plot of degrees, between 19 and 25' })).toBeVisible();
    await expect(inspector.steps('History')).toContainText(['19', '21', '25']);
    await card.getByRole('log', { name: 'History' }).press('ArrowUp');
    await expect(inspector.steps('Causes').first()).toContainText('degrees = 21');
    await page.keyboard.press('Escape');
    await expect(card).toHaveCount(0);
    await expect(inspector.key('degrees')).toBeFocused();
  });

  await test.step('a value changed in place is flagged, published, and found in the tree', async () => {
    device.say('Z=attic\r');
    await expect(state).toContainText("this.signalStatus('zones')");
    await state.getByRole('button', { name: 'Publish zones' }).click();
    await expect(state).not.toContainText('Changed in place');

    await inspector.key('zones').press('ArrowRight');
    await expect(workbench.stateValue('zones.names')).toHaveText('["hall","attic"]');
    await state.getByRole('searchbox').fill('attic');
    await expect(state.getByRole('rowheader')).toHaveText(['zones', 'names', '1']);
  });

  await test.step('the Log is filtered, and a message leads to its cause', async () => {
    const log = workbench.region('Log');
    await log.getByRole('searchbox').fill('hot');
    await expect(workbench.rows('Log')).toHaveText([/Too hot/]);
    await log.getByRole('log').press('End');
    await expect(inspector.steps('Causes')).toContainText(['Too hot', 'T=25', 'T=25']);
    await log.getByRole('combobox', { name: 'Levels' }).selectOption('Errors only');
    await expect(log).toContainText('Nothing matches.');
  });
});

test('bytes are sent, searched and cut again', async ({ page, context, device, workbench }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const inspector = new Inspector(page, workbench);
  const traffic = workbench.region('Traffic');
  const tokeniser = workbench.region('Tokeniser');
  const rows = workbench.rows('Traffic');
  await expect(workbench.rows('Tokeniser').filter({ hasText: 'HELLO' })).toHaveText(/^banner/);

  await test.step('a typed line goes through the queue, and can be recalled', async () => {
    const line = traffic.getByRole('textbox', { name: 'Bytes to send' });
    await line.fill(String.raw`PING\q`);
    await line.press('Enter');
    await expect(traffic.getByRole('alert')).toContainText(String.raw`\q is not an escape`);
    await line.fill(String.raw`PING\r`);
    await line.press('Enter');
    await expect(workbench.rows('Queue')).toHaveText([/done.*PING\\r/]);
    await traffic.getByRole('combobox', { name: 'Send as' }).selectOption('Hex');
    await line.fill('02 FF');
    await line.press('Enter');
    await expect.poll(() => device.heard).toBe('PING\r\x02\xff');
    await line.press('ArrowUp');
    await line.press('ArrowUp');
    await expect(line).toHaveValue(String.raw`PING\r`);
  });

  await test.step('Traffic is searched, copied, paused and cleared', async () => {
    await expect(rows.last()).toHaveText(/TX.*\\x02\\xff\+[\d.]+ m?s/);
    await traffic.getByRole('searchbox').fill('02 ff');
    await expect(rows).toHaveText([/xff/]);
    await traffic.getByRole('searchbox').fill('ping');
    await expect(rows).toHaveText([/PING/]);
    await workbench.button('Copy traffic').click();
    expect(await inspector.clipboard()).toMatch(/^[\d:.]+ TX PING\\r$/);
    await traffic.getByRole('searchbox').clear();

    await workbench.button('Clear traffic').click();
    await workbench.button('Pause traffic').click();
    device.say(`T=1\n${'a'.repeat(60)}\n`);
    await expect(traffic.getByRole('note')).toHaveText('Paused, 1 newer row');
    await expect(rows).toHaveCount(0);
    await workbench.button('Pause traffic').click();
    await expect(rows).toHaveText([/T=1/]);
  });

  await test.step('the Tokeniser spots a wrong delimiter, and tries others', async () => {
    await expect(tokeniser.getByRole('note', { name: 'Hint' })).toContainText(
      'end in LF, but the delimiter is CR',
    );
    await expectAccessiblePanels(page);
    await workbench.button('Try a fix').click();
    await expect(workbench.rows('Tokeniser')).toHaveText([/^frameT=1\\n$/, /^framea+\\n$/]);
    await workbench.button('Copy as code').click();
    expect(await inspector.clipboard()).toBe(String.raw`static tokenize = { delimiter: '\n' };`);
    await expectAccessiblePanels(page);

    const delimiter = tokeniser.getByRole('textbox', { name: 'delimiter' });
    await delimiter.fill('/(a+)+b/');
    await expect(tokeniser.getByRole('status')).toContainText('Stopped after 2 s');
    await delimiter.fill('/=[0-9]/');
    await tokeniser.getByRole('button', { name: 'Hex' }).click();
    await expect(workbench.rows('Tokeniser').getByTitle('delimiter')).toHaveText(['3d 31']);
    await expect(workbench.stateValue('degrees')).toHaveCount(0);
  });
});
