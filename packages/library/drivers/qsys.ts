import {
  type Command,
  type CommandOptions,
  type ConnectionInfo,
  checkNumber,
  DeviceDriver,
  DriverError,
  type Frame,
  type Verdict,
} from 'driverbench/driver';
import {
  type Control,
  controlIn,
  controlsIn,
  decode,
  type EngineStatus,
  encode,
  FRAMING,
  type Message,
  type Report,
  resultOf,
  type Value,
} from './qsys-protocol';

/** The name of the change group: the controls whose changes the Core sends unasked. */
const GROUP = 'driverbench';

/** `controls` and `components` have what the settings of those names list. */
interface State {
  engine?: { state: EngineStatus['State']; design: string; platform?: string; status?: string };
  controls?: Record<string, Control>;
  components?: Record<string, Record<string, Control>>;
}

const checkRamp = (seconds: number) => checkNumber('seconds', seconds, 0, 3600) || undefined;
const named = (names: string[]) => names.map((Name) => ({ Name }));

/**
 * A Q-SYS Core, after QRC Commands in Q-SYS Help. It has not been tested on hardware.
 * QRC is JSON-RPC 2.0, with a NUL after each message.
 */
export default class Qsys extends DeviceDriver<State> {
  static meta = {
    name: 'Q-SYS Core',
    genericName: 'Mixer',
    tcpPort: 1710,
    settings: { controls: [], components: {}, pollSeconds: 0.25 },
  };
  static tokenize = FRAMING;
  static config = { concurrency: 8 };
  // A second try would press a trigger twice.
  static defaults = { retries: 0 };
  static restricted = ['call'];

  /** Read named controls. */
  async getControls(names: string[]) {
    return controlsIn(await this.request('Control.Get', names), names);
  }

  /**
   * Set a named control.
   * @param seconds How long it takes to ramp there.
   */
  async setControl(name: string, value: Value, seconds = 0) {
    await this.request('Control.Set', { Name: name, Value: value, Ramp: checkRamp(seconds) });
  }

  /** Read controls of a named component. */
  async getComponent(component: string, names: string[]) {
    const result = await this.request('Component.Get', { Name: component, Controls: named(names) });
    return controlsIn(result.Controls, names);
  }

  /**
   * Set controls of a named component.
   * @param values By name, such as { "gain": -12, "mute": false }.
   * @param seconds How long they take to ramp there.
   */
  async setComponent(component: string, values: Record<string, Value>, seconds = 0) {
    const Ramp = checkRamp(seconds);
    const Controls = Object.entries(values).map(([Name, Value]) => ({ Name, Value, Ramp }));
    await this.request('Component.Set', { Name: component, Controls });
    // Component.Set can succeed for a control that does not exist. Reading it back cannot.
    await this.getComponent(component, Object.keys(values));
  }

  /** Call any other method of QRC, such as Snapshot.Load, and get its result. */
  call(method: string, params: object = {}): Promise<unknown> {
    return this.request(method, params);
  }

  /** Ask the Core for its engine's status now. */
  async refresh() {
    await this.followEngine(await this.request('StatusGet', 0));
  }

  protected async connected({ resumed }: ConnectionInfo) {
    // The Core hangs up after a minute without a command.
    this.schedule.every('25s', () => this.request('NoOp', {}));
    if (resumed) return;
    Object.assign(this.memory, { loggedOn: false, watchedDesign: undefined });
    const [User, Password] = [this.setting('user'), String(this.setting('password') ?? '')];
    if (User) await this.request('Logon', { User, Password }, { priority: 100 });
    this.memory.loggedOn = true;
    await this.refresh();
  }

  /** The logon and the change group both belong to a connection, so new ones need another. */
  protected onUpdate() {
    Object.assign(this.state, { controls: {}, components: {} });
    this.disconnect();
  }

  protected received({ text }: Frame, command?: Command): Verdict {
    const message = decode(text);
    if (message.method === 'EngineStatus') void this.followEngine(message.params);
    // Cores send changes as events, but the document shows them as replies to AutoPoll.
    const { Id, Changes } = message.params ?? message.result ?? {};
    if (Id === GROUP && Changes?.length) this.publish(Changes);
    if (command) return { value: message };
  }

  /** Only an active design has controls, so the change group is made whenever one starts. */
  private async followEngine({ State, DesignName, DesignCode, Platform, Status }: EngineStatus) {
    this.state.engine = {
      state: State,
      design: DesignName,
      platform: Platform,
      status: Status?.String,
    };
    const design = State === 'Active' ? DesignCode : undefined;
    if (!this.memory.loggedOn || design === this.memory.watchedDesign) return;
    this.memory.watchedDesign = design;
    if (design !== undefined) await this.watchControls();
  }

  private async watchControls() {
    const Rate = checkNumber('The pollSeconds setting', this.setting('pollSeconds'), 0.01, 3600);
    const controls = this.setting<string[]>('controls');
    const components = Object.entries(this.setting<Record<string, string[]>>('components'));
    if (![controls, ...components.map(([, names]) => names)].every(Array.isArray))
      throw new DriverError(
        'invalid-setting',
        'The controls setting must be a list of names, and components a list for each component.',
        'configuration',
      );
    // One at a time, so that a misspelt name does not cost the others.
    for (const name of controls) await this.changeGroup('AddControl', { Controls: [name] });
    for (const [Name, names] of components)
      await this.changeGroup('AddComponentControl', {
        Component: { Name, Controls: named(names) },
      });
    if (controls.length + components.length > 0) await this.changeGroup('AutoPoll', { Rate });
  }

  private async changeGroup(method: string, params: object) {
    try {
      await this.request(`ChangeGroup.${method}`, { Id: GROUP, ...params });
    } catch (error) {
      const { code, message } = error as DriverError;
      if (code === 'refused') return this.logger.warn('Could not watch', params, message);
      // With half a group, the state would go stale unnoticed. A new connection starts over.
      if (code === 'timeout') this.disconnect();
      throw error;
    }
  }

  private publish(changes: Report[]) {
    const [controls, components] = [{ ...this.state.controls }, { ...this.state.components }];
    for (const change of changes) {
      const { Component, Name } = change;
      if (Component)
        components[Component] = { ...components[Component], [Name]: controlIn(change) };
      else controls[Name] = controlIn(change);
    }
    Object.assign(this.state, { controls, components });
  }

  private async request(method: string, params: unknown, options?: CommandOptions) {
    const id = (this.memory.id ?? 0) + 1;
    this.memory.id = id;
    const reply = await this.send<Message>(`${encode({ id, method, params })}\0`, {
      ...options,
      match: ({ text }) => decode(text).id === id,
    });
    return resultOf(method, reply);
  }
}
