import { DeviceDriver, type Frame, type Verdict } from 'driverbench/driver';

const GET_POWER = 0x01;
const SET_POWER = 0x02;
const POWER_REPORT = 0x81;

/**
 * A device that takes one message in each UDP datagram. It is talking to the simulator beside this
 * file: for the real one, give its module a "host" in driverbench.json and take "simulate" away.
 */
export default class Template extends DeviceDriver<{ power: boolean }> {
  static meta = { name: 'Template', genericName: 'Device', udpPort: 4999 };

  /** Switch the device on or off. */
  power(on: boolean) {
    return this.send([SET_POWER, on ? 1 : 0], { name: 'power' });
  }

  protected onLoad() {
    this.poll();
    this.schedule.every('30s', () => this.poll());
  }

  protected received({ bytes }: Frame): Verdict {
    if (bytes.length !== 2 || bytes[0] !== POWER_REPORT) return 'ignore';
    this.state.power = bytes[1] === 1;
    return 'success';
  }

  private poll() {
    return this.send([GET_POWER], { name: 'poll', priority: 0 });
  }
}
