import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from '@playwright/test';
import { test as base } from './testing/fixtures.ts';
import { expectAccessiblePanels, Inspector } from './testing/inspector.ts';
import { lineOf } from './testing/workbench.ts';

const CAMERA = `import { ServiceDriver } from 'driverbench/driver';

/** Signs in with Digest. */
export default class Camera extends ServiceDriver {
  static meta = { genericName: 'Camera' };

  async locate() {
    const response = await this.get('/position', { digest: { user: 'admin', password: 'sesame' } });
    this.state.position = response.json();
  }

  presets() {
    return this.get('/presets', { retries: 0 });
  }
}
`;

const ROOM = `import { LogicDriver } from 'driverbench/driver';

export default class Room extends LogicDriver {
  protected onLoad() {
    this.system.subscribe('Camera', 1, 'position', () => {});
  }
}
`;

const test = base.extend<{ uri: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  uri: async ({}, use) => {
    const server = createServer(({ headers, url }, response) => {
      if (url === '/presets')
        response
          .writeHead(200, { 'Content-Length': 99 })
          .write('{"presets":["door",', () => response.destroy());
      else if (!headers.authorization)
        response.writeHead(401, { 'WWW-Authenticate': 'Digest realm="camera", nonce="n", qop="auth"' }).end();
      else
        response
          .writeHead(200, { 'Set-Cookie': 'session=abcdef; HttpOnly' })
          .end('{"pan":12,"name":"<b>door</b>"}');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    server.close().closeAllConnections();
  },
});

test('a service shows its exchanges and cookies, and logic its subscriptions', async ({
  page,
  context,
  product,
  launch,
  workbench,
  uri,
  allowConsoleError,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await product.write('drivers/camera.ts', CAMERA);
  await product.write('drivers/room.ts', ROOM);
  const modules = [
    { id: 'camera', driver: 'drivers/camera.ts', uri },
    { id: 'room', driver: 'drivers/room.ts' },
  ];
  const systems = [{ id: 'hall', name: 'Hall', modules: ['camera', 'room'] }];
  await product.write('driverbench.json', JSON.stringify({ version: 1, modules, systems }));
  await launch();
  const inspector = new Inspector(page, workbench);
  const { card } = inspector;
  const subscription = workbench.region('Subscriptions').getByRole('row', { name: /position/ });
  const subscribedAt = `room.ts:${lineOf(ROOM, 'subscribe')}`;

  await test.step('an exchange has its legs, timing, body, bytes and a curl command', async () => {
    await workbench.button('locate').click();
    await expect(workbench.rows('Traffic')).toHaveText([
      /401GET \/position/,
      /200.*GET \/position[\d.]+ m?s/,
    ]);
    await workbench.rows('Traffic').last().click();
    await expect(inspector.steps('Legs')).toHaveText([/^401/, /^200.*authentication$/]);
    await expect(card).toContainText(/first byte .* total/);
    expect(await card.getByRole('figure', { name: 'Body' }).textContent()).toBe(
      '{\n  "pan": 12,\n  "name": "<b>door</b>"\n}',
    );
    await expectAccessiblePanels(page);

    await card.getByRole('button', { name: 'Wire' }).click();
    await expect(card.getByRole('figure', { name: 'Sent' })).toContainText(
      String.raw`GET /position HTTP/1.1\r\n`,
    );
    await expect(card.getByRole('figure', { name: 'Received' })).toContainText('HTTP/1.1 200 OK');
    await expect(card).not.toContainText('abcdef');
    await workbench.button('Copy as curl').click();
    expect(await inspector.clipboard()).toContain(`--url ${uri}/position --digest --user admin`);
  });

  await test.step('a response that was cut off shows what came of it', async () => {
    allowConsoleError(/status of 502/);
    await workbench.button('presets').click();
    await workbench.rows('Traffic').filter({ hasText: '/presets' }).click();
    await expect(card).toContainText('Partial response: 200 OK');
    await expect(card.getByRole('figure', { name: 'Body' })).toContainText('door');
    await expect(card.getByRole('figure', { name: 'Headers' })).toContainText('Content-Length: 99');
  });

  await test.step('state leads back through both legs to the call', async () => {
    await inspector.key('position').click();
    await expect(inspector.steps('Causes')).toHaveText([
      /^State/,
      /^Response200/,
      /^Request/,
      /^Response401/,
      /^Request/,
      new RegExp(`^CommandGET /position.*camera.ts:${lineOf(CAMERA, 'this.get')}`),
      /^Calllocate/,
    ]);
    await expect(page.getByRole('table', { name: 'Cookie jar' })).toContainText('session6 bytes, HttpOnly');
    await expect(page.getByRole('form', { name: 'Send bytes' })).toHaveCount(0);
  });

  await test.step('a subscription shows at both ends, and logic has no link', async () => {
    await expect(subscription).toHaveText(new RegExp(`heard by room.*"pan":12.*1${subscribedAt}`));
    await workbench.button('Clear log').click();
    await expect(workbench.rows('Log')).toHaveCount(0);
    await page.getByRole('link', { name: /^room/ }).click();
    await expect(subscription).toHaveText(new RegExp(`of Camera_1.*"pan":12.*1${subscribedAt}`));
    await expect(workbench.region('Traffic')).toContainText('Logic has no link');
  });

  await test.step("clearing one module's Log left the other's alone", async () => {
    await expect(workbench.rows('Log')).toContainText(['Loaded version 1']);
  });
});
