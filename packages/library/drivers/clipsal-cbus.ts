import {
  type Command,
  type CommandOptions,
  type ConnectionInfo,
  checkInteger,
  checkNumber,
  DeviceDriver,
  DriverError,
  type Frame,
  type Verdict,
} from 'driverbench/driver';
import {
  BLOCK,
  decode,
  encode,
  hex,
  type Levels,
  levelsIn,
  levelsSetBy,
  messageLength,
  OFF,
  ON,
  POINT_TO_MULTIPOINT,
  rampCommand,
  STOP_RAMP,
  TAGS,
} from './clipsal-cbus-protocol';

/** Group 255 stands for none. */
const checkGroup = (group: number) => checkInteger('group', group, 0, 254);

/**
 * C-Bus lighting through a network interface, or a PC interface on a serial gateway, after
 * Clipsal's C-Bus Serial Interface User Guide. It has not been tested on hardware. It does not
 * reach across bridges. `levels` has each group's percentage: during a ramp, the one that it is
 * heading for.
 */
export default class ClipsalCbus extends DeviceDriver<{ levels?: Record<number, number> }> {
  static meta = {
    name: 'Clipsal C-Bus lighting',
    genericName: 'Lighting',
    tcpPort: 10001,
    settings: { application: 0x38 },
  };
  static tokenize = { callback: messageLength };
  // All that happens on the network arrives among the confirmations.
  static defaults = { maxWaits: 100, timeout: '3s' };

  /**
   * Switch a group on or off.
   * @param group From 0 to 254.
   */
  async power(group: number, on = true) {
    await this.command(on ? ON : OFF, checkGroup(group));
  }

  /**
   * Dim a group.
   * @param group From 0 to 254.
   * @param percent From 0 to 100.
   * @param seconds How long a ramp from off to full would take, up to 1020. The nearest of C-Bus's
   * rates is used.
   */
  async level(group: number, percent: number, seconds = 0) {
    const ramp = rampCommand(checkNumber('seconds', seconds, 0, 1020));
    await this.command(
      ramp,
      checkGroup(group),
      Math.round((checkNumber('percent', percent, 0, 100) * 255) / 100),
    );
  }

  /**
   * Hold a group at the level that its ramp has reached.
   * @param group From 0 to 254.
   */
  async stopRamp(group: number) {
    await this.command(STOP_RAMP, checkGroup(group));
  }

  /** Ask the network for every level now. The reports follow in their own time. */
  async refresh() {
    for (let first = 0; first < 256; first += BLOCK) await this.askLevels(first);
  }

  protected connected({ resumed }: ConnectionInfo) {
    // Level requests load the whole network, and changes are overheard anyway.
    this.schedule.every('10m', () => this.refresh());
    return resumed ? undefined : this.setUp();
  }

  protected onUpdate() {
    this.state.levels = {};
    // The next connection sets the interface up for the application, which may be another.
    this.disconnect();
  }

  protected received({ text }: Frame, command?: Command): Verdict {
    // The interface could not take the command, or ("#", "$", "%") the network did not.
    if (text === '!') return 'retry';
    if (text === "'") return 'abort';
    if (text.length === 2 && TAGS.includes(text[0])) {
      if (text[0] !== command?.text.at(-2)) return 'ignore';
      return text[1] === '.' ? 'success' : 'retry';
    }
    // It has just powered up, and has forgotten its options.
    if (text.trim().endsWith('+')) this.schedule.in(0, () => this.setUp());
    const message = decode(text.trim());
    if (message) this.publish(levelsIn(message, this.application));
    return 'ignore';
  }

  private get application() {
    return checkInteger('The application setting', this.setting('application'), 0x30, 0x5f);
  }

  private async setUp() {
    const lines = [
      // Basic mode, whatever the last user left.
      '~~~',
      // Pass on this application's messages.
      `@A32100${hex(this.application)}`,
      // Send as a unit of the network would, tell of a power-up, and report in the extended format.
      '@A342000E',
      // Overhear the network, demand checksums, and do not echo.
      '@A3300019',
    ];
    await Promise.all(
      lines.map((line) => this.send(`${line}\r`, { wait: false, priority: 99, delay: 100 })),
    );
    await this.refresh();
  }

  private askLevels(first: number) {
    return this.transmit([0xff, 0, 0x73, 0x07, this.application, first], {
      priority: 0,
      delay: 100,
    });
  }

  private async command(...command: number[]) {
    await this.transmit([this.application, 0, ...command], { name: `group ${command[1]}` });
    // The interface does not overhear its own commands.
    this.publish(levelsSetBy(command));
  }

  private async transmit(bytes: number[], options: CommandOptions) {
    this.memory.tag = ((this.memory.tag ?? -1) + 1) % TAGS.length;
    try {
      await this.send(
        `\\${encode(POINT_TO_MULTIPOINT, ...bytes)}${TAGS[this.memory.tag]}\r`,
        options,
      );
    } catch (error) {
      if (!(error instanceof DriverError) || error.code !== 'retries-exhausted') throw error;
      throw new DriverError(
        'refused',
        'C-Bus did not take the command. Check its power and clock.',
        'device',
      );
    }
  }

  private publish(levels: Levels) {
    const percentages = { ...this.state.levels };
    for (const group of Object.keys(levels).map(Number)) {
      const level = levels[group];
      if (level === undefined) this.askLevels(group - (group % BLOCK));
      // A light that is on at all is at least at 1.
      else percentages[group] = Math.max(Math.round((level * 100) / 255), Math.sign(level));
    }
    this.state.levels = percentages;
  }
}
