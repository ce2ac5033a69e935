import { LogicDriver } from 'driverbench/driver';
import type { Input } from './pjlink-protocol';

/** Runs a room's displays as one. The side display follows the main one, whoever switches that. */
export default class Room extends LogicDriver<{ displaysOn?: number; inUse?: boolean }> {
  static meta = { name: 'Room', genericName: 'Room', settings: { defaultInput: 'hdmi1' } };

  /** Switch every display on, and show an input. */
  async present(input?: Input) {
    const displays = this.system.all('Display');
    await displays.power(true);
    await displays.input(input ?? this.setting('defaultInput'));
  }

  /** Switch every display off. */
  async shutDown() {
    await this.system.all('Display').power(false);
  }

  protected onLoad() {
    this.system.subscribe('Display', 1, 'power', ({ value, oldValue }) => {
      this.count();
      // The first notification only says how things stand.
      if (value !== undefined && oldValue !== undefined) return this.system.get('Display', 2).power(value);
    });
    this.system.subscribe('Display', 2, 'power', () => this.count());
  }

  private count() {
    this.state.displaysOn = this.system.all('Display').filter(({ state }) => state.power).length;
    this.state.inUse = this.state.displaysOn > 0;
  }
}
