import { LogicDriver } from 'driverbench/driver';

/**
 * Logic has no device of its own. List its module in one of the "systems" in driverbench.json, and
 * it reaches the others there: `this.system.all('Display').power(on)`.
 */
export default class Template extends LogicDriver<{ power: boolean }> {
  static meta = { name: 'Template', genericName: 'Logic' };

  /** Start or end the use of the room. */
  power(on: boolean) {
    this.state.power = on;
  }

  protected onLoad() {
    // State outlives a reload, so this sets it only at the start.
    this.state.power ??= false;
    this.subscribe('power', ({ value }) =>
      this.logger.info(`The room is ${value ? 'on' : 'off'}.`),
    );
  }
}
