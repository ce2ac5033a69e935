import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { Workbench } from './testing/workbench.ts';

const inRepository = (...parts: string[]) => join(fileURLToPath(new URL('..', import.meta.url)), ...parts);

/** A copy of this checkout, whose source a test may edit. It shares the installed packages. */
class Checkout {
  readonly #runs: ChildProcessWithoutNullStreams[] = [];

  constructor(readonly root: string) {}

  async copy(): Promise<void> {
    const filter = (path: string) => !basename(path).startsWith('.');
    const files = ['package.json', 'pnpm-lock.yaml', 'tsconfig.base.json', 'vite.config.ts'];
    // The links between the project's own packages are relative, and so lead into the copy.
    for (const name of ['apps', 'packages', 'scripts', ...files])
      await cp(inRepository(name), this.path(name), { recursive: true, verbatimSymlinks: true, filter });

    await mkdir(this.path('node_modules'));
    for (const name of ['.pnpm', ...(await readdir(inRepository('node_modules'))).filter(filter)])
      await symlink(inRepository('node_modules', name), this.path(`node_modules/${name}`), 'junction');
    // The copy must take them as installed, or it would install into the original.
    const { unlessDone } = await import(pathToFileURL(this.path('scripts/fingerprint.js')).href);
    unlessDone(
      { stamp: this.path('node_modules/.installed'), inputs: [this.path('pnpm-lock.yaml')] },
      () => {},
    );
  }

  path(name: string): string {
    return join(this.root, name);
  }

  /** Runs what `npm run dev` does. */
  dev(...args: string[]) {
    const child = spawn(process.execPath, ['scripts/dev.js', ...args], { cwd: this.root });
    this.#runs.push(child);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    return { child, output: () => output };
  }

  /** Replaces text in the first source file under `folder` that has it. */
  async edit(folder: string, text: string, replacement: string): Promise<void> {
    for (const name of await readdir(this.path(folder), { recursive: true })) {
      const file = join(this.root, folder, name);
      const source = /(?<!\.test)\.tsx?$/.test(name) ? await readFile(file, 'utf8') : '';
      if (source.includes(text)) return writeFile(file, source.replace(text, replacement));
    }
    throw new Error(`No file in ${folder} has ${text}`);
  }

  async remove(): Promise<void> {
    for (const child of this.#runs) if (child.kill()) await once(child, 'close');
    await rm(this.root, { recursive: true, force: true });
  }
}

const test = base.extend<{ checkout: Checkout }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  checkout: async ({}, use) => {
    const checkout = new Checkout(await realpath(await mkdtemp(join(tmpdir(), 'driverbench-dev-'))));
    await checkout.copy();
    await use(checkout);
    await checkout.remove();
  },
});

test.skip(
  process.platform === 'win32',
  'There, pnpm links by absolute paths, and a test cannot send Ctrl+C.',
);

test('npm run dev reloads the page and restarts the server as their source changes', { tag: '@dev' }, async ({
  page,
  request,
  checkout,
}) => {
  // It builds, and Vite bundles Monaco, which takes a busy machine longer than the usual limits.
  test.slow();
  const patiently = expect.configure({ timeout: 120_000 });
  const workbench = new Workbench(page);
  const violations: string[] = [];
  await page.exposeFunction('report', (violation: string) => violations.push(violation));
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => report(event.blockedURI))",
  );
  await mkdir(checkout.path('dist'));
  await writeFile(checkout.path('dist/.built'), 'of an earlier build');

  const { child, output } = checkout.dev('site', '--port', '0');
  await patiently.poll(output).toMatch(/token=\w+\n/);
  const [url = '', ...otherUrls] = output().match(/http:\S+/g) ?? [];
  const { origin, port } = new URL(url);
  const health = async () => (await request.get(`${origin}/api/health`)).json();

  await test.step('its one URL signs in to the given folder, and the editor has its workers', async () => {
    expect(otherUrls).toEqual([]);
    expect(existsSync(checkout.path('site/driverbench.json'))).toBe(true);
    const response = await page.goto(url);
    expect(response?.headers()['content-security-policy']).toContain("default-src 'self';");
    await patiently(workbench.editor).toContainText(/\bimport\b|\/\*\*|\/\//);
    await workbench.editor.getByRole('textbox', { name: /^Source of/ }).press('ControlOrMeta+Home');
    await page.keyboard.insertText("export const wrong: number = '';\n");
    await patiently(workbench.editor.locator('.squiggly-warning')).toHaveCount(1);
    expect(violations).toEqual([]);
  });

  await test.step('other sites and the private folder stay out of reach', async () => {
    const foreign = await request.get(`${origin}/api/health`, { headers: { Origin: 'http://localhost:1' } });
    expect((await foreign.json()).error.code).toBe('foreign-origin');
    const hidden = await request.get(`${origin}/@fs${checkout.path('site/.driverbench/tsconfig.json')}`);
    expect(hidden.status()).toBe(403);
  });

  await test.step('a component changes with no reload', async () => {
    await page.evaluate(() => Object.assign(window, { sameDocument: true }));
    await checkout.edit('apps/ide/src', "'Record traffic'", "'Record it all'");
    await expect(workbench.button('Record it all')).toBeVisible();
    expect(await page.evaluate('window.sameDocument')).toBe(true);
  });

  await test.step('a build error is shown, and mending it restarts the server', async () => {
    await checkout.edit('apps/server/src', "json({ status: 'ok' })", 'json({ status: ? })');
    await expect.poll(output).toMatch(/Unexpected "\?".*The build failed/s);
    await checkout.edit('apps/server/src', 'json({ status: ? })', "json({ status: 'edited' })");
    await patiently.poll(output).toContain('Restarted the server.');
    expect(await health()).toEqual({ status: 'edited' });
  });

  await test.step('the page is still signed in', async () => {
    await writeFile(checkout.path('site/after-restart.md'), '');
    await expect(workbench.file('after-restart.md')).toBeVisible();
  });

  await test.step('a second run says that the port is busy', async () => {
    const second = checkout.dev('--port', port);
    expect(await once(second.child, 'close')).toEqual([1, null]);
    expect(second.output()).toContain(`Port ${port} is already in use`);
  });

  await test.step('Ctrl+C ends the server too, and npm start will build afresh', async () => {
    child.kill('SIGINT');
    // The server shares the standard error, so `close` waits for it as well.
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(existsSync(checkout.path('dist/.built'))).toBe(false);
  });
});
