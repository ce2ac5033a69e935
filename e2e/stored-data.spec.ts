import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, cp, mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { type APIRequestContext, test as base, expect } from '@playwright/test';
import { Workbench } from './testing/workbench.ts';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const RELEASE = fileURLToPath(new URL('releases/0.1.0', import.meta.url));

/** What the release answered. A later one may add fields. */
interface Expected {
  tokens: { name: string; role: string; token: string }[];
  /** By route, under `/api`. */
  answers: Record<string, Record<string, unknown> | unknown[]>;
  workspaceText: string;
  /** By file, newest first. */
  history: Record<string, { id: number; text: string }[]>;
  /** By recording. */
  replays: Record<string, { compared: number; differences: [] }>;
}

const stored = (path: string) => readFile(join(RELEASE, path), 'utf8');
const expected: Expected = JSON.parse(await stored('expected.json'));
const storage: Record<string, string> = JSON.parse(await stored('local-storage.json'));
const bearer = (token?: string) => ({ Authorization: `Bearer ${token}` });

const test = base.extend<{ api: APIRequestContext }>({
  // Serves a copy of the workspace. It gives no `--token`, which would shut out the stored sign-in token.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  baseURL: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'driverbench-stored-'));
    await cp(join(RELEASE, '.workspace'), folder, { recursive: true });
    for (const entry of await readdir(join(folder, '.driverbench'), { recursive: true, withFileTypes: true }))
      if (entry.isFile()) await chmod(join(entry.parentPath, entry.name), 0o600);

    const { DRIVERBENCH_TOKEN, DRIVERBENCH_SECRET_KEY, ...environment } = process.env;
    const server = spawn(
      process.execPath,
      [CLI, folder, '--port', '0', '--no-open', '--log-level', 'error'],
      {
        env: { ...environment, AMP_SITE: 'site-from-environment' },
        stdio: ['ignore', 'pipe', 'inherit'],
      },
    );
    let origin: string | undefined;
    for await (const line of createInterface(server.stdout)) {
      origin = /http:\/\/[^/]+/.exec(line)?.[0];
      if (origin) break;
    }
    expect(origin, 'The server starts').toBeDefined();

    await use(origin);
    if (server.kill()) await once(server, 'exit');
    await rm(folder, { recursive: true, force: true });
  },

  api: async ({ playwright, baseURL }, use) => {
    const api = await playwright.request.newContext({
      baseURL: `${baseURL}/api/`,
      extraHTTPHeaders: bearer(expected.tokens[0]?.token),
      failOnStatusCode: true,
    });
    await use(api);
    await api.dispose();
  },
});

test('the workspace that release 0.1.0 stored opens whole', async ({ api }) => {
  const json = async (route: string) => (await api.get(route)).json();
  const text = async (route: string) => (await api.get(route)).text();

  await test.step('each token signs in with its role', async () => {
    for (const { token, ...session } of expected.tokens)
      expect(await (await api.get('session', { headers: bearer(token) })).json()).toMatchObject(session);
  });

  await test.step('definitions, tokens, the audit log, deleted files and recordings are listed', async () => {
    for (const [route, answer] of Object.entries(expected.answers))
      expect.soft(await json(route), route).toMatchObject(answer);
  });

  await test.step('a plain-text secret has the same placeholder', async () => {
    expect.soft(await text('files/driverbench.json')).toBe(expected.workspaceText);
  });

  await test.step('earlier versions read back', async () => {
    for (const [file, versions] of Object.entries(expected.history)) {
      const texts = versions.map(({ id }) => text(`history/${file}?version=${id}`));
      expect.soft(await Promise.all(texts), file).toEqual(versions.map((version) => version.text));
      expect
        .soft(await json(`history/${file}`), file)
        .toMatchObject(versions.map(({ text, ...entry }) => entry));
    }
  });

  await test.step('recordings download, export and replay', async () => {
    const payloads = { amp: 'VOL=55\r', camera: '{"pan":12,"tilt":-3}' };
    for (const [module, payload] of Object.entries(payloads)) {
      const [id, report = {}] = Object.entries(expected.replays).find(([id]) => id.startsWith(module)) ?? [];
      const route = `recordings/${id}`;
      expect.soft(await text(route)).toBe(await stored(`.workspace/.driverbench/${route}.jsonl`));
      expect.soft(await text(`${route}/pcapng`)).toContain(payload);
      expect.soft(await (await api.post(`${route}/replay`)).json()).toMatchObject(report);
    }
  });

  await test.step('the simulators that were made from them answer', async () => {
    const volume = await api.post('modules/amp/exec/volume', { data: [40] });
    expect(await volume.json()).toEqual({ value: 'VOL=40' });
    expect(await (await api.post('modules/camera/exec/locate')).json()).toEqual({ value: 12 });
  });
});

test('drivers get the secrets that release 0.1.0 stored', async ({ api }) => {
  let heard = '';
  const device = createServer((socket) =>
    socket
      .setEncoding('latin1')
      .on('error', () => socket.destroy())
      .on('data', (text) => {
        heard += text;
        if (heard.endsWith('\r')) socket.write('OK\r');
      }),
  );
  await once(device.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = device.address() as AddressInfo;

  await api.patch('modules/amp', { data: { simulate: null, port } });
  await api.post('modules/amp/exec/logIn');
  await api.post('modules/room/exec/open');
  device.close();

  expect(heard).toBe('LOGIN module-secret-é plain-secret site-from-environment\rUNLOCK system-secret\r');
});

test('the page opens as release 0.1.0 left it', async ({ page }) => {
  const workbench = new Workbench(page);
  await page.addInitScript((items) => Object.assign(localStorage, items), storage);
  await page.goto('/');

  await expect(workbench.editor).toContainText('// Not saved yet.');
  await expect(workbench.editor.getByRole('tab')).toHaveAccessibleName('amplifier.ts unsaved');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(workbench.region('Queue')).toBeVisible();
  await expect(workbench.region('Log')).toBeHidden();

  await page.setViewportSize({ width: 800, height: 900 });
  await expect(workbench.region('State')).toBeHidden();
  await expect(workbench.region('Methods')).toBeVisible();
});
