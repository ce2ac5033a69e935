import {
  blankModule,
  foldEvents,
  type Json,
  type ModuleDetail,
  type TraceEvent,
} from '@driverbench/protocol';

/** What events cannot tell of a module. */
type Identity = Pick<ModuleDetail, 'id' | 'name' | 'driver' | 'kind' | 'genericName' | 'simulated'>;

/** A module as it stood before the oldest event in its trace: the sum of the events that have left. */
export class Baseline {
  /** Apart from the rest, because folding an event into it would copy every key. */
  readonly #state = new Map<string, Json>();
  #rest = blankModule();

  absorb(event: TraceEvent): void {
    // Bytes are most of a busy trace, and change nothing.
    if ('data' in event) return;
    if (event.type !== 'state') this.#rest = foldEvents(this.#rest, [event]);
    else if (event.value === undefined) this.#state.delete(event.key);
    else this.#state.set(event.key, event.value);
  }

  view({ id, name, driver, kind, genericName, simulated }: Identity): ModuleDetail {
    const state = Object.fromEntries(this.#state);
    return { ...this.#rest, id, name, driver, kind, genericName, simulated, state };
  }
}
