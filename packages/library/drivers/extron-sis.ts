import {
  type CommandOptions,
  type ConnectionInfo,
  checkChoice,
  checkInteger,
  DeviceDriver,
  DriverError,
  type Frame,
  type Timer,
  type Verdict,
} from 'driverbench/driver';
import {
  BANNER,
  BUSY,
  changesIn,
  ERRORS,
  ESCAPE,
  mutesIn,
  PROMPT,
  responseLength,
  SIGNALS,
  type Signal,
  type SwitcherState,
  UNSPECIFIED_CHANGE,
} from './extron-sis-protocol';

/**
 * An Extron matrix switcher on Telnet, after the Simple Instruction Set (SIS) in the DXP series'
 * user guide. It has not been tested on hardware. Newer models come with Telnet switched off.
 */
export default class ExtronSis extends DeviceDriver<SwitcherState> {
  static meta = {
    name: 'Extron matrix switcher',
    genericName: 'Switcher',
    tcpPort: 23,
    settings: { outputs: 8 },
  };
  static tokenize = { callback: responseLength };
  static config = { telnet: true };
  static restricted = ['savePreset'];

  private refreshTimer?: Timer;

  /**
   * Send an input to an output.
   * @param input From 1. With 0, the output gets nothing.
   * @param output From 1.
   */
  async tie(input: number, output: number, signal: Signal = 'all') {
    const { command, tag } = checkChoice('signal', signal, SIGNALS);
    const text = `${checkInteger('input', input, 0, 999)}*${this.checkOutput(output)}${command}`;
    await this.set(text, `Out0*${output} In0*${input} ${tag}`, `tie ${output} ${signal}`);
  }

  /**
   * Send an input to every output.
   * @param input From 1. With 0, the outputs get nothing.
   */
  async tieAll(input: number, signal: Signal = 'all') {
    const { command, tag } = checkChoice('signal', signal, SIGNALS);
    await this.set(
      `${checkInteger('input', input, 0, 999)}*${command}`,
      `In0*${input} ${tag}`,
      `tie ${signal}`,
    );
  }

  /** Blank an output's picture, or bring it back. */
  async muteVideo(output: number, muted = true) {
    await this.setMute('video', output, Number(muted));
  }

  /** Silence an output, or bring its sound back. */
  async muteAudio(output: number, muted = true) {
    await this.setMute('audio', output, Number(muted));
  }

  /**
   * Bring back a saved set of ties.
   * @param preset From 1.
   */
  async recallPreset(preset: number) {
    await this.set(`${checkInteger('preset', preset, 1, 999)}.`, `Rpr0*${preset}`, 'preset');
  }

  /**
   * Save the ties as they are, over whatever the preset held.
   * @param preset From 1.
   */
  async savePreset(preset: number) {
    await this.set(`${checkInteger('preset', preset, 1, 999)},`, `Spr0*${preset}`);
  }

  /** Ask the switcher for every tie and mute now. */
  async refresh() {
    for (const output of this.outputs) {
      for (const signal of ['video', 'audio'] as const) {
        // A model with no audio answers with an error, which leaves that state out.
        const input = await this.request(`${output}${SIGNALS[signal].command}`, '\\d+');
        if (/^\d+$/.test(input)) this.merge({ [signal]: { [output]: Number(input) } });
      }
    }
    const mutes = await this.request(`${ESCAPE}VM\r`, '(Mut)?\\d+');
    if (!mutes.startsWith('E')) this.merge(mutesIn(mutes.replace('Mut', '')));
  }

  protected onLoad() {
    this.onUpdate();
  }

  protected onUpdate() {
    // A password that went with no prompt would be read as commands.
    this.config({ waitReady: this.setting('password') ? PROMPT : BANNER });
  }

  protected async connected({ resumed }: ConnectionInfo) {
    // This also keeps the connection from the switcher's idle timeout.
    this.schedule.every('1m', () => this.refresh());
    const password = this.setting('password');
    if (!resumed && password)
      await this.request(`${password}\r`, 'Login \\w+', { priority: 99, retries: 0 });
    // In verbose mode, the switcher reports the changes that others make.
    if (!resumed) await this.request(`${ESCAPE}1CV\r`, 'Vrb1', { priority: 90 });
    await this.refresh();
  }

  protected received({ text }: Frame) {
    if (text.endsWith(PROMPT)) {
      this.disconnect();
      const problem = this.setting('password') ? 'refused the' : 'needs a';
      throw new DriverError(
        'wrong-password',
        `The switcher ${problem} $password setting.`,
        'configuration',
      );
    }
    const line = text.trim();
    this.merge(changesIn(line, this.outputs));
    if (!UNSPECIFIED_CHANGE.test(line)) return;
    this.refreshTimer?.cancel();
    this.refreshTimer = this.schedule.in(100, () => this.refresh());
  }

  private get outputs() {
    const length = checkInteger('The outputs setting', this.setting('outputs'), 1, 999);
    return Array.from({ length }, (_, index) => index + 1);
  }

  private checkOutput(output: number) {
    return checkInteger('output', output, 1, this.outputs.length);
  }

  private merge(changes: SwitcherState) {
    for (const key of Object.keys(changes) as (keyof SwitcherState)[])
      Object.assign(this.state, { [key]: { ...this.state[key], ...changes[key] } });
  }

  /** Gives the line that matches `pattern`, or an error code. Others' changes may come first. */
  private request(text: string, pattern: string, options?: CommandOptions) {
    const response = new RegExp(`^(${pattern}|E\\d\\d|.*${PROMPT})$`);
    const match = (frame: Frame) => response.test(frame.text.trim());
    const onReceive = (frame: Frame): Verdict => {
      this.received(frame);
      const line = frame.text.trim();
      return line === BUSY ? 'retry' : { value: line };
    };
    return this.send<string>(text, { ...options, match, onReceive });
  }

  private setMute(signal: 'video' | 'audio', output: number, value: number) {
    const [command, tag] = signal === 'video' ? ['B', 'Vmt'] : ['Z', 'Amt'];
    return this.set(
      `${this.checkOutput(output)}*${value}${command}`,
      `(${tag}0*${output}[* ]|0*${output}${tag})${value}`,
      `${signal} ${output}`,
    );
  }

  private async set(text: string, pattern: string, name?: string) {
    const line = await this.request(text, pattern, { name, priority: 60 });
    if (line.startsWith('E'))
      throw new DriverError(
        'refused',
        `The switcher refused ${text}: ${ERRORS[line] ?? line}.`,
        'device',
      );
  }
}
