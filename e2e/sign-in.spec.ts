import { expect } from '@playwright/test';
import { test } from './testing/fixtures.ts';
import { TOKEN } from './testing/product.ts';

test('the form takes a good token, refuses a bad one, and loads no editor', async ({
  page,
  product,
  workbench,
}) => {
  const scripts: string[] = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  async function signIn(token: string) {
    await page.getByRole('textbox', { name: 'Token' }).fill(token);
    await workbench.button('Sign in').click();
  }
  await product.start();

  await page.goto(`${product.origin}/modules/projector`);
  await signIn('not-the-token');
  await expect(page.getByRole('alert')).toHaveText('The server refused that token.');
  expect(scripts.join()).not.toContain('workbench');

  await signIn(TOKEN);
  await expect(page.getByRole('tab', { name: 'pjlink.ts' })).toBeVisible();
  expect(scripts.join()).toContain('workbench');

  await test.step('a stale link is refused, and does not displace the good token', async () => {
    await page.goto(`${product.origin}/?token=stale`);
    await expect(page.getByRole('alert')).toHaveText('The server refused that token.');
    await expect(page).toHaveURL(`${product.origin}/`);
    await page.reload();
    await expect(workbench.region('State')).toBeVisible();
  });

  await test.step('signing out forgets it', async () => {
    await workbench.button('Sign out').click();
    await page.reload();
    await expect(page.getByRole('form', { name: 'Sign in' })).toBeVisible();
  });
});
