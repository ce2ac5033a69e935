import { DeviceDriver, type Frame, type Verdict } from 'driverbench/driver';

/**
 * A device that speaks lines of text over TCP. It is talking to the simulator beside this file: for
 * the real one, give its module a "host" in driverbench.json and take "simulate" away.
 */
export default class Template extends DeviceDriver<{ power: boolean }> {
  static meta = { name: 'Template', genericName: 'Device', tcpPort: 4999 };
  static tokenize = { delimiter: '\r' };

  /** Switch the device on or off. */
  power(on: boolean) {
    return this.send(`POWER ${on ? 'ON' : 'OFF'}\r`, { name: 'power' });
  }

  protected connected() {
    this.poll();
    this.schedule.every('30s', () => this.poll());
  }

  protected disconnected() {
    this.schedule.clear();
  }

  protected received(frame: Frame): Verdict {
    if (frame.text === 'ERROR') return 'abort';
    const match = /^POWER=(ON|OFF)$/.exec(frame.text);
    if (!match) return 'ignore';
    this.state.power = match[1] === 'ON';
    return 'success';
  }

  private poll() {
    return this.send('POWER?\r', { name: 'poll', priority: 0 });
  }
}
