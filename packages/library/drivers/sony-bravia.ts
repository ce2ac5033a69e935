import {
  type Command,
  checkChoice,
  checkInteger,
  DeviceDriver,
  DriverError,
  type Frame,
  type Verdict,
} from 'driverbench/driver';
import {
  type Display,
  type DisplayState,
  type Input,
  inputWithCode,
  refreshUntil,
} from './display';
import { FRAMING, INPUTS, message, NO_VALUE, NOT_FOUND, partsOf } from './sony-bravia-protocol';

/**
 * A Sony Bravia display, after Sony's Simple IP control for BRAVIA Professional Displays.
 * It has not been tested on hardware. Simple IP control is off until it is enabled in the display's
 * network settings.
 */
export default class SonyBravia
  extends DeviceDriver<DisplayState & { volume?: number; audioMuted?: boolean }>
  implements Display
{
  static meta = { name: 'Sony Bravia display', genericName: 'Display', tcpPort: 20060 };
  static tokenize = FRAMING;
  // Someone who holds a volume key down puts many notifications before an answer.
  static defaults = { maxWaits: 100 };

  /** Switch the display on or off. */
  async power(on = true) {
    this.memory.wanted = on;
    await this.control('POWR', Number(on));
    await refreshUntil(this, this.schedule, () => this.state.power === this.memory.wanted);
  }

  /** Choose what the display shows. */
  async input(input: Input) {
    await this.set('INPT', checkChoice('input', input, INPUTS));
  }

  /** Blank the picture and silence the sound, or bring both back. */
  async mute(muted = true) {
    await this.set('PMUT', Number(muted));
    await this.muteAudio(muted);
  }

  /** Silence the sound alone, or bring it back. */
  async muteAudio(muted = true) {
    await this.set('AMUT', Number(muted));
  }

  /**
   * Set the volume.
   * @param level From 0 to 100.
   */
  async volume(level: number) {
    await this.set('VOLU', checkInteger('level', level, 0, 100));
  }

  /** Ask the display for its state now. */
  async refresh() {
    await this.send(message('E', 'POWR', NO_VALUE));
    if (!this.state.power) return;
    for (const name of ['INPT', 'PMUT', 'AMUT', 'VOLU'])
      await this.send(message('E', name, NO_VALUE));
  }

  protected connected() {
    // A display hangs up after 30 seconds without a command.
    this.schedule.every('20s', () => this.refresh());
    return this.refresh();
  }

  protected received({ text }: Frame, command?: Command): Verdict {
    const { type, name, value } = partsOf(text);
    const asked = command && partsOf(command.text.slice(2));
    const isAnswer = type === 'A' && name === asked?.name;
    // The zeros that answer a control mean success. They are not its value.
    const isValue = type === 'N' || (isAnswer && asked.type === 'E');
    if (isValue && /^\d+$/.test(value)) this.update(name, Number(value));
    return isAnswer ? { value } : 'ignore';
  }

  private update(name: string, value: number) {
    if (name === 'POWR') this.state.power = value === 1;
    if (name === 'INPT') this.state.input = inputWithCode(value, INPUTS);
    if (name === 'PMUT') this.state.muted = value === 1;
    if (name === 'AMUT') this.state.audioMuted = value === 1;
    if (name === 'VOLU') this.state.volume = value;
  }

  private async control(name: string, value: number) {
    const answer = await this.send<string>(message('C', name, value), { name, priority: 60 });
    if (Number(answer) === 0) return;
    const reason =
      answer === NOT_FOUND ? 'it has no such value' : 'it cannot do that now, and may be off';
    throw new DriverError('refused', `The display refused ${name}: ${reason}.`, 'device');
  }

  private async set(name: string, value: number) {
    await this.control(name, value);
    this.update(name, value);
  }
}
