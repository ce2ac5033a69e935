import {
  type Command,
  checkChoice,
  checkInteger,
  DeviceDriver,
  DriverError,
  type Frame,
  type Verdict,
} from 'driverbench/driver';
import { type Display, type DisplayState, type Input, inputWithCode } from './display';
import {
  ACK,
  BROADCAST,
  COMMANDS,
  FRAMING,
  INPUT_ALIASES,
  INPUTS,
  isIntact,
  packet,
  REPLY,
} from './samsung-mdc-protocol';

type Control = keyof typeof COMMANDS;

interface State extends DisplayState {
  volume?: number;
  audioMuted?: boolean;
}

/**
 * A Samsung signage display, after the Multiple Display Control (MDC) codes in Samsung's user
 * manuals. It has not been tested on hardware. Switch Network Standby on, or the display cannot be
 * reached while it is off.
 */
export default class SamsungMdc extends DeviceDriver<State> implements Display {
  static meta = {
    name: 'Samsung display',
    genericName: 'Display',
    tcpPort: 1515,
    settings: { displayId: 0, startUpTime: '10s' },
  };
  static tokenize = FRAMING;

  private startUp?: Promise<unknown>;

  /** Switch the display on or off. */
  async power(on = true) {
    // The remote control may have switched it off since the last poll.
    if (on && this.state.power)
      this.send(packet(COMMANDS.status, this.id, []), { name: 'status', priority: 70 });
    await this.set('power', Number(on));
    await this.startUp;
  }

  /** Choose what the display shows. */
  async input(input: Input) {
    await this.set('input', checkChoice('input', input, INPUTS));
  }

  /** Blank the picture and silence the sound, or bring both back. */
  async mute(muted = true) {
    await this.set('panelOff', Number(muted));
    await this.muteAudio(muted);
  }

  /** Silence the sound alone, or bring it back. */
  async muteAudio(muted = true) {
    await this.set('mute', Number(muted));
  }

  /**
   * Set the volume.
   * @param level From 0 to 100.
   */
  async volume(level: number) {
    await this.set('volume', checkInteger('level', level, 0, 100));
  }

  /** Ask the display for its state now. */
  async refresh() {
    await this.send(packet(COMMANDS.status, this.id, []));
    if (this.state.power) await this.send(packet(COMMANDS.panelOff, this.id, []));
  }

  protected connected() {
    this.schedule.every('30s', () => this.refresh());
    return this.refresh();
  }

  protected received({ bytes }: Frame, command?: Command): Verdict {
    if (!isIntact(bytes)) return 'retry';
    const [kind, id, , outcome, answered, ...values] = bytes.subarray(0, -1);
    // Displays in a chain share the line. Older manuals write id 0 as FF.
    if (kind !== REPLY || id % 0xff !== this.id % 0xff) return 'ignore';
    if (outcome === ACK) this.update(answered, values);
    if (answered !== command?.bytes[1]) return 'ignore';
    return { value: outcome === ACK ? null : values[0] };
  }

  private update(command: number, [value, ...more]: number[]) {
    if (command === COMMANDS.power && value === 1 && !this.state.power)
      this.reconnectAfterStartUp();
    if (command === COMMANDS.power || command === COMMANDS.status) this.state.power = value === 1;
    if (command === COMMANDS.panelOff) this.state.muted = value === 1;
    // A model with no sound reports FF for these two.
    if (command === COMMANDS.volume && value <= 100) this.state.volume = value;
    if (command === COMMANDS.mute && value <= 1) this.state.audioMuted = value === 1;
    if (command === COMMANDS.input)
      this.state.input = inputWithCode(INPUT_ALIASES[value] ?? value, INPUTS);
    if (command !== COMMANDS.status) return;
    for (const [index, part] of [COMMANDS.volume, COMMANDS.mute, COMMANDS.input].entries())
      this.update(part, [more[index]]);
  }

  /**
   * The display acknowledges power-on at once, but takes nothing else until it has started, and
   * then only on a new connection. This command has no bytes: it holds the others back until then.
   */
  private reconnectAfterStartUp() {
    this.startUp = this.send([], {
      name: 'start-up',
      priority: 99,
      wait: false,
      delayOnReceive: this.setting('startUpTime'),
      forceDisconnect: true,
    });
  }

  private get id() {
    const id = checkInteger('The displayId setting', this.setting('displayId'), 0, 0xff);
    if (id !== BROADCAST) return id;
    throw new DriverError(
      'invalid-setting',
      "No display answers displayId 254. Use the display's own.",
      'configuration',
    );
  }

  private async set(name: Control, value: number) {
    const error = await this.send(packet(COMMANDS[name], this.id, [value]), { name, priority: 60 });
    if (typeof error === 'number')
      throw new DriverError(
        'refused',
        `The display refused ${name} (error ${error}). It may be off.`,
        'device',
      );
  }
}
