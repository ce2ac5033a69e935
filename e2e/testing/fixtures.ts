import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { Device } from './device.ts';
import { Product } from './product.ts';
import { Workbench } from './workbench.ts';

interface Fixtures {
  /** Not yet started, so that a test can first write its workspace. */
  product: Product;
  device: Device;
  workbench: Workbench;
  /** Starts the server, follows the link that it prints, and waits for the first module's driver. */
  launch(): Promise<void>;
  /** Excuses console errors that the test brings about on purpose, such as the browser's note of a 412. */
  allowConsoleError(pattern: RegExp): void;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  product: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'driverbench-e2e-'));
    const product = new Product(folder);
    await use(product);
    await product.stop();
    await rm(folder, { recursive: true, force: true });
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  device: async ({}, use) => {
    const device = new Device();
    await device.listen();
    await use(device);
    await device.close();
  },

  workbench: ({ page }, use) => use(new Workbench(page)),

  launch: ({ page, product, workbench }, use) =>
    use(async () => {
      await product.start();
      await page.goto(product.signInUrl);
      await expect(workbench.editor).toContainText(/\bimport\b|\/\*\*|\/\//);
    }),

  // Every test fails on a console error, a breach of the Content-Security-Policy or a request to another origin.
  allowConsoleError: [
    async ({ page, context, product }, use) => {
      const allowed: RegExp[] = [];
      const errors: string[] = [];
      const urls: string[] = [];
      context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      context.on('weberror', (error) => errors.push(error.error().stack || error.error().message));
      context.on('request', (request) => urls.push(request.url()));
      page.on('websocket', (socket) => urls.push(socket.url().replace(/^ws/, 'http')));
      await context.addInitScript(() =>
        addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
          console.error(`${violatedDirective} blocked ${blockedURI}`),
        ),
      );

      await use((pattern) => allowed.push(pattern));

      await page.close();
      expect(errors.filter((error) => !allowed.some((pattern) => pattern.test(error)))).toEqual([]);
      expect([...new Set(urls.map((url) => new URL(url).origin))]).toEqual([product.origin]);
    },
    { auto: true },
  ],
});
