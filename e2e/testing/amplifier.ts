import { expect } from '@playwright/test';
import { test as base } from './fixtures.ts';

export const DRIVER = 'drivers/amplifier.ts';

export const SOURCE = String.raw`import { DeviceDriver, type Frame } from 'driverbench/driver';
import { PREFIX } from './words.ts';

export default class Amplifier extends DeviceDriver<{ heard: string }> {
  static meta = { name: 'Amplifier' };
  static tokenize = { indicator: '\x02', delimiter: '\x03' };

  protected onLoad() {
    this.subscribe('heard', () => {});
  }

  /** Set the volume. */
  volume(level: number, zone: 'main' | 'bar' = 'main') {
    return this.send(PREFIX + zone + level + '\r', { name: 'volume', timeout: 600_000 });
  }

  protected received(frame: Frame) {
    if (frame.text === 'boom') throw new Error('Cannot read boom');
    this.state.heard = frame.text;
    return frame.text === 'NO' ? 'abort' : { value: frame.text };
  }
}
`;

/** Tests that start with the page open on a small driver, which is connected to `device`. */
export const test = base.extend<{ amplifier: undefined }>({
  amplifier: [
    async ({ product, device, launch }, use) => {
      await product.write(DRIVER, SOURCE);
      await product.write(
        'drivers/words.ts',
        "/** Starts a volume command. */\nexport const PREFIX = 'VOL ';\n",
      );
      await product.writeModules({ id: 'amp', driver: DRIVER, host: '127.0.0.1', port: device.port });
      await launch();
      await expect.poll(() => device.connections).toBe(1);
      await use(undefined);
    },
    { auto: true },
  ],
});
