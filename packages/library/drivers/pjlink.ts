import {
  type Command,
  type ConnectionInfo,
  checkChoice,
  DeviceDriver,
  DriverError,
  type Frame,
  md5,
  toHex,
  type Verdict,
} from 'driverbench/driver';
import { type Display, type Input, refreshUntil } from './display';
import { ERRORS, INPUTS, type ProjectorState, stateIn } from './pjlink-protocol';

/**
 * A projector, after JBMIA's PJLink Specifications, class 1. It has not been tested on hardware.
 * Change something and press Ctrl/Cmd+S: the new code takes over on the same connection.
 */
export default class Pjlink extends DeviceDriver<ProjectorState> implements Display {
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
    this.memory.on = on;
    if (this.busy) await refreshUntil(this, this.schedule, () => !this.busy);
    // Of the calls that waited for the lamp, the last one wins.
    if (on === this.memory.on) await this.set('POWR', on ? '1' : '0');
    await refreshUntil(
      this,
      this.schedule,
      () => !this.busy && this.state.power === this.memory.on,
    );
  }

  /** Choose what the projector shows. */
  async input(input: Input) {
    await this.set('INPT', checkChoice('input', input, this.inputs));
    await this.ask('INPT');
  }

  /** Blank the picture and silence the sound, or bring both back. */
  async mute(muted = true) {
    await this.set('AVMT', muted ? '31' : '30');
    await this.ask('AVMT');
  }

  /** Ask the projector for its state now. */
  async refresh() {
    await this.ask('POWR');
    if (this.busy) return;
    await this.ask('LAMP', 'ERST');
    if (this.state.power) await this.ask('INPT', 'AVMT');
  }

  protected onLoad() {
    this.subscribe('power', ({ value }) =>
      this.logger.info(`The projector is ${value ? 'on' : 'off'}.`),
    );
  }

  protected async connected({ resumed, banner }: ConnectionInfo) {
    if (!resumed) this.memory.seed = /PJLINK 1 (\w{8})/i.exec(banner)?.[1];
    // A projector hangs up after 30 seconds without a command.
    this.schedule.every('20s', () => this.refresh());
    await this.refresh();
    if (!resumed) await this.ask('NAME');
  }

  protected received(frame: Frame, command?: Command): Verdict {
    if (frame.text.toUpperCase() === 'PJLINK ERRA')
      throw new DriverError(
        'wrong-password',
        'The projector refused the $password setting.',
        'configuration',
      );
    const [, name, value = ''] = /^%1(\w{4})=(.*)$/.exec(frame.text) ?? [];
    if (!name) return 'ignore';

    Object.assign(this.state, stateIn(name.toUpperCase(), value, this.inputs));
    return command?.text.startsWith(`%1${name.toUpperCase()}`) ? { value } : 'ignore';
  }

  private get busy() {
    return this.state.phase === 'warming' || this.state.phase === 'cooling';
  }

  private get inputs(): Record<string, string> {
    return { ...INPUTS, ...this.setting('inputs') };
  }

  /** A refusal is no failure here: not every projector has a lamp, for one. */
  private async ask(...names: string[]) {
    for (const name of names) await this.send(`%1${name} ?\r`);
  }

  private async set(name: string, value: string) {
    // With a name, it replaces a change that is still queued, and waits for the link if that is
    // down.
    const error = ERRORS.get(await this.send(`%1${name} ${value}\r`, { name, priority: 60 }));
    if (error)
      throw new DriverError('refused', `The projector refused ${name}: ${error}.`, 'device');
  }

  /** Only a connection's first command carries the digest. */
  private takeDigest() {
    const { seed } = this.memory;
    this.memory.seed = undefined;
    return seed ? toHex(md5(seed + (this.setting('password') ?? ''))) : '';
  }
}
