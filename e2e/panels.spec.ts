import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { build } from 'esbuild';
import { Product, TOKEN } from './testing/product.ts';

const LAMP = `import { LogicDriver } from 'driverbench/driver';
export default class extends LogicDriver<{ level: number }> {
  static meta = { genericName: 'Lamp' };
  dim(level: number) {
    this.state.level = level;
    return 'Dimmed to ' + level;
  }
}`;

// These pages come from another origin, as a site's own panels do. They share one demo.
const site = createServer(async ({ url = '' }, response) => {
  const example = await readFile(new URL('../examples/touch-panel.html', import.meta.url), 'utf8');
  const page =
    url === '/touch-panel.html' ? example.replace('http://127.0.0.1:4700', product.origin) : '<p></p>';
  response.writeHead(200, { 'Content-Type': 'text/html' }).end(page);
});
let siteOrigin: string;
let folder: string;
let product: Product;

test.beforeAll(async () => {
  await once(site.listen(0, '127.0.0.1'), 'listening');
  siteOrigin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  folder = await mkdtemp(join(tmpdir(), 'driverbench-e2e-'));
  product = new Product(folder);
  await product.start({ flags: ['--allow-origin', siteOrigin] });
  await product.write('drivers/lamp.ts', LAMP);
  await post('/modules', { id: 'lamp', driver: 'drivers/lamp.ts' });
  await post('/systems', { id: 'hall', modules: ['lamp'] });
});

test.afterAll(async () => {
  site.close().closeAllConnections();
  await product.stop();
  await rm(folder, { recursive: true, force: true });
});

async function post(path: string, body: unknown): Promise<void> {
  const request = {
    method: 'POST',
    headers: { Authorization: `Bearer ${TOKEN}` },
    body: JSON.stringify(body),
  };
  const response = await fetch(`${product.origin}/api${path}`, request);
  expect(response.ok, await response.text()).toBe(true);
}

/** Runs a script that may import a client, and show a value with `show`. */
async function runPanel(page: Page, script: string): Promise<void> {
  const contents = `const show = (value) => { document.querySelector('p').textContent = JSON.stringify(value); };
    const button = document.body.appendChild(document.createElement('button'));
    button.textContent = 'On';
    ${script}`;
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
  });
  await page.goto(siteOrigin);
  await page.addScriptTag({ type: 'module', content: outputFiles[0]?.text });
}

test('the example touch panel shows state and invokes a method', async ({ page }) => {
  await page.goto(`${siteOrigin}/touch-panel.html#token=${TOKEN}`);
  const power = page.getByRole('button', { name: 'Projector' });
  await expect(power).toHaveAttribute('aria-pressed', 'false');
  await power.click();
  await expect(power).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('status')).toHaveText('Ready');
});

const CLIENTS: Record<string, (server: URL) => string> = {
  '4.7': ({ host }) => `import { getModule, setAPI_Key, setup } from 'placeos-client-4';
    const ready = setup({ host: '${host}', auth_uri: '', token_uri: '', redirect_uri: location.href, scope: 'public' });
    setAPI_Key('${TOKEN}');
    await ready;
    const lamp = getModule('hall', 'Lamp');
    lamp.variable('level').bindThenSubscribe(show);
    button.onclick = async () => { document.title = await lamp.execute('dim', [100]); };`,
  '7.2': ({ origin }) => `import { createRealtime } from 'placeos-client-7';
    const realtime = createRealtime({ base_url: '${origin}', auth: { kind: 'bearer', token: () => '${TOKEN}' } });
    const lamp = { sys: 'hall', mod: 'Lamp', index: 1 };
    realtime.bind({ ...lamp, name: 'level' }, (state) => show(state.value));
    button.onclick = async () => { document.title = (await realtime.exec({ ...lamp, name: 'dim' }, [100])).value; };`,
};

for (const [version, script] of Object.entries(CLIENTS)) {
  test(`@placeos/ts-client ${version} binds, sees a change and invokes`, async ({ page }) => {
    await post('/modules/lamp/exec/dim', [10]);
    await runPanel(page, script(new URL(product.origin)));
    await expect(page.getByRole('paragraph')).toHaveText('10');
    await post('/modules/lamp/exec/dim', [20]);
    await expect(page.getByRole('paragraph')).toHaveText('20');
    await page.getByRole('button').click();
    await expect(page.getByRole('paragraph')).toHaveText('100');
    await expect(page).toHaveTitle('Dimmed to 100');
  });
}
