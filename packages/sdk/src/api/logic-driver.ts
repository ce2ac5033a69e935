import { driverContext } from './context.ts';
import { DriverBase } from './driver-base.ts';
import type { System } from './system.ts';
import type { Untyped } from './untyped.ts';

/**
 * A driver with no connection of its own, which runs the other modules of its system.
 * `State` describes `this.state`, and may be left out.
 * @example
 * export default class Room extends LogicDriver {
 *   start() {
 *     return this.system.all('Display').power(true);
 *   }
 * }
 */
export abstract class LogicDriver<
  State extends object = Record<PropertyKey, Untyped>,
> extends DriverBase<State> {
  readonly #context = driverContext.get();

  /**
   * The system that this module is in.
   * @example await this.system.get('Display', 2).power(true);
   */
  protected get system(): System {
    return this.#context.system() as System;
  }

  /**
   * Another system, by its id.
   * @example await this.systems('overflow').get('Display').power(true);
   */
  protected systems(id: string): System {
    return this.#context.system(id) as System;
  }
}
