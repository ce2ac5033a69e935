import {
  type Command,
  type ConnectionInfo,
  DeviceDriver,
  DriverError,
  type Frame,
  md5,
  toHex,
  type Verdict,
} from 'driverbench/driver';
import { ERRORS, INPUTS, type Input, POWER_PHASES, type ProjectorState } from './pjlink-protocol';

/**
 * A projector that speaks PJLink class 1. It has not been tested on hardware.
 * Change something and press Ctrl/Cmd+S: the new code takes over on the same connection.
 */
export default class Pjlink extends DeviceDriver<ProjectorState> {
  static meta = { name: 'PJLink projector', genericName: 'Display', tcpPort: 4352 };
  static tokenize = { delimiter: '\r', encoding: 'utf-8' };
  static config = {
    // The projector speaks first: "PJLINK 0", or "PJLINK 1" and a seed if it wants a password.
    waitReady: /PJLINK [01][^\r]*\r/i,
    beforeTransmit(this: Pjlink, command: Command) {
      return this.takeDigest() + command.text;
    },
  };

  /** Switch the projector on or off. */
  async power(on = true) {
    await this.request('POWR', on ? '1' : '0');
    await this.refresh();
  }

  /** Choose what the projector shows. */
  async input(input: Input) {
    if (!Object.hasOwn(INPUTS, input)) throw new RangeError(`There is no input '${input}'.`);
    await this.request('INPT', INPUTS[input]);
    await this.request('INPT', '?');
  }

  /** Blank the picture and silence the sound, or bring both back. */
  async mute(muted = true) {
    await this.request('AVMT', muted ? '31' : '30');
    await this.request('AVMT', '?');
  }

  /** Ask the projector for its state now. */
  async refresh() {
    await this.request('POWR', '?');
    await this.request('LAMP', '?');
    // A projector refuses these unless it is fully on.
    if (this.state.phase !== 'on') return;
    await this.request('INPT', '?');
    await this.request('AVMT', '?');
  }

  protected onLoad() {
    this.subscribe('power', ({ value }) => this.logger.info(`The projector is ${value ? 'on' : 'off'}.`));
  }

  protected async connected({ resumed, banner }: ConnectionInfo) {
    if (!resumed) this.memory.seed = /PJLINK 1 (\w{8})/i.exec(banner)?.[1];
    // A projector hangs up after 30 seconds without a command.
    this.schedule.every('20s', () => this.refresh());
    await this.refresh();
    if (!resumed) await this.request('NAME', '?');
  }

  protected received(frame: Frame, command?: Command): Verdict {
    if (frame.text === 'PJLINK ERRA') {
      throw new DriverError(
        'wrong-password',
        'The projector refused the $password setting.',
        'configuration',
      );
    }
    const [, name, value = ''] = /^%1(\w{4})=(.*)$/.exec(frame.text) ?? [];
    if (!name) return 'ignore';

    if (value !== 'OK' && !ERRORS.has(value)) this.update(name, value);
    if (!command?.text.startsWith(`%1${name}`)) return 'ignore';
    return { value };
  }

  private update(name: string, value: string) {
    if (name === 'POWR') {
      this.state.power = value === '1' || value === '3';
      this.state.phase = POWER_PHASES[Number(value)];
    }
    if (name === 'INPT')
      this.state.input = Object.entries(INPUTS).find(([, code]) => code === value)?.[0] ?? value;
    if (name === 'AVMT') this.state.muted = value === '31' || value === '11';
    if (name === 'LAMP') this.state.lampHours = Number.parseInt(value, 10);
    if (name === 'NAME') this.state.name = value;
  }

  private async request(name: string, parameter: string) {
    // A newer change replaces one that is still queued, and waits for the link if that is down.
    const options = parameter === '?' ? {} : { name, priority: 60 };
    const error = ERRORS.get(await this.send(`%1${name} ${parameter}\r`, options));
    if (error) throw new DriverError('refused', `The projector refused ${name}: ${error}.`, 'device');
  }

  /** Only a connection's first command carries the digest. */
  private takeDigest() {
    const { seed } = this.memory;
    this.memory.seed = undefined;
    return seed ? toHex(md5(seed + (this.setting('password') ?? ''))) : '';
  }
}
