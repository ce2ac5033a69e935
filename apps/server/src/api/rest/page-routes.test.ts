import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { pageRoutes } from './page-routes.ts';

test("serves files, and the page for the page's own routes, even from under a dot folder", async () => {
  const { root } = scratchFolder({
    '.npm/index.html': 'page',
    '.npm/icon.svg': 'icon',
    '.npm/assets/a.js': 'code',
  });
  const server = express()
    .use(pageRoutes(join(root, '.npm')))
    .listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  const get = async (path: string) => {
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
    return response.ok ? response.text() : response.status;
  };
  const paths = ['/', '/modules/amp.1', '/icon.svg', '/assets/a.js', '/assets/gone.js'];
  expect(await Promise.all(paths.map(get))).toEqual(['page', 'page', 'icon', 'code', 404]);
});
