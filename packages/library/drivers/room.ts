import { DriverError, LogicDriver, type ModuleProxy } from 'driverbench/driver';
import type { Display, Input } from './display';

/**
 * Runs a room's displays as one, whatever their makes. The others follow the first, whoever
 * switches that. It has not been tested on hardware.
 */
export default class Room extends LogicDriver<{ displaysOn?: number; inUse?: boolean }> {
  static meta = {
    name: 'Room',
    genericName: 'Room',
    settings: { defaultInput: 'hdmi1', followFirst: true },
  };

  /** How many places have a subscription. */
  private watched = 0;
  /** The power that the room last asked of every display. */
  private asked?: boolean;

  /**
   * Switch every display on, and show an input.
   * @param input Default: the `defaultInput` setting.
   */
  async present(input?: Input) {
    this.asked = true;
    await this.onEach(async (display) => {
      await display.power(true);
      // The room may have been shut down while a lamp warmed up.
      if (this.asked) await display.input(input ?? this.setting('defaultInput'));
    });
  }

  /** Blank and silence every display that is on, or bring them back. */
  async mute(muted = true) {
    const displays = this.system.all('Display');
    await this.onEach((display, index) => displays[index].state.power && display.mute(muted));
  }

  /** Switch every display off. */
  async shutDown() {
    this.asked = false;
    await this.onEach((display) => display.power(false));
  }

  protected onLoad() {
    this.count();
    this.onUpdate();
  }

  protected onUpdate() {
    this.schedule.clear();
    const pattern = this.setting('shutDownAt');
    if (pattern)
      this.schedule.cron(pattern, () => this.shutDown(), { timezone: this.setting('timezone') });
  }

  private count() {
    const displays = this.system.all('Display');
    this.state.displaysOn = displays.filter(({ state }) => state.power).length;
    this.state.inUse = this.state.displaysOn > 0;
    // One place more than is taken, so that a display that joins is noticed.
    while (this.watched <= displays.length) this.watch(++this.watched);
  }

  private watch(place: number) {
    this.system.subscribe('Display', place, 'power', ({ value, oldValue }) => {
      this.count();
      // The first notification only says how things stand.
      if (place > 1 || value === undefined || oldValue === undefined) return;
      if (!this.setting('followFirst') || value === this.asked) return;
      this.asked = value;
      return this.onEach((display, index) => index > 0 && display.power(value));
    });
  }

  /** A display that is slow, or fails, holds no other back. The error names each that failed. */
  private async onEach(
    action: (display: Omit<ModuleProxy<Display>, 'state'>, index: number) => unknown,
  ) {
    const displays = this.system.all('Display');
    if (displays.length === 0)
      throw new DriverError(
        'module-not-found',
        "Add a display to the room's system.",
        'configuration',
      );
    const results = await Promise.allSettled(displays.map(action));
    const failures = results.flatMap((result, index) =>
      result.status === 'rejected' ? `Display_${index + 1}: ${result.reason.message}` : [],
    );
    if (failures.length > 0) throw new DriverError('display-failed', failures.join(' '), 'device');
  }
}
