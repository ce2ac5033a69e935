import { expect } from '@playwright/test';
import { test as base } from './fixtures.ts';

const DRIVER = 'drivers/thermostat.ts';

export const SOURCE = String.raw`import { DeviceDriver, type Frame } from 'driverbench/driver';

/** Hears one NAME=VALUE a line. */
export default class Thermostat extends DeviceDriver {
  static tokenize = { delimiter: '\r' };
  static config = { waitReady: 'HELLO\r', readyTimeout: 600_000 };
  static defaults = { timeout: 600_000 };
  private names = ['hall'];

  protected received(frame: Frame) {
    const [name, value = ''] = frame.text.split('=');
    if (name === 'T') this.state.degrees = Number(value);
    if (name === 'T' && Number(value) > 24) this.logger.warn('Too hot');
    if (name === 'Z') this.names.push(value);
    return { value: frame.text };
  }

  async identify() {
    await this.send('WAKE\r');
    const model = await this.send('ID?\r');
    this.state.model = model;
  }

  protected onLoad() {
    this.state.zones = { names: this.names };
  }
}
`;

/** Tests that start with the page open on a line-based driver, which `device` has greeted. */
export const test = base.extend<{ thermostat: undefined }>({
  thermostat: [
    async ({ product, device, launch, workbench }, use) => {
      await product.write(DRIVER, SOURCE);
      await product.writeModules({ id: 'heating', driver: DRIVER, host: '127.0.0.1', port: device.port });
      await launch();
      await expect(workbench.stateValue('connected')).toHaveText('false');
      await expect.poll(() => device.connections).toBeGreaterThan(0);
      device.say('HELLO\r');
      await expect(workbench.stateValue('connected')).toHaveText('true');
      await use(undefined);
    },
    { auto: true },
  ],
});
