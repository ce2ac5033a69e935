import {
  blankModule,
  eventSize,
  foldEvents,
  type Json,
  type LogLevel,
  type ModuleDetail,
  type TraceEvent,
} from '@driverbench/protocol';
import type { Clock } from '../core/clock.ts';
import { Fifo } from '../core/fifo.ts';
import { ConnectionStart } from './connection-start.ts';
import { TraceMask } from './masking/trace-mask.ts';

const EVENT_LIMIT = 4096;
/** The events that all of a workspace's modules share, and the fewest that one gets. */
const SHARED_EVENTS = 2 ** 18;
const SMALLEST_SHARE = 256;
/** Roughly, in characters of JSON. */
const SIZE_LIMIT = 4 * 1024 * 1024;

type Unstamped<Event> = Event extends unknown ? Omit<Event, 'seq' | 'time' | 'cause'> : never;
export type TraceEntry = Unstamped<TraceEvent>;

/** A module's recent events, with its secrets masked, in a ring that is bounded in count and in size. */
export class Trace {
  readonly mask = new TraceMask();
  readonly connectionStart = new ConnectionStart();
  readonly #events = new Fifo<TraceEvent>();
  readonly #baseline = new Baseline();
  readonly #sizes = new Fifo<number>();
  #capacity = EVENT_LIMIT;
  #opened = false;
  #size = 0;
  #first = 1;
  #last = 0;
  readonly #listeners = new Set<(event: TraceEvent) => void>();

  /** @param onEvent Sees each event once it is masked. */
  constructor(
    private readonly clock: Clock,
    private readonly onEvent?: (event: TraceEvent) => void,
  ) {}

  get lastSeq(): number {
    return this.#last;
  }

  /** The last event that is ready for a reader who follows the trace. */
  get readySeq(): number {
    return Math.min(this.#last, this.mask.firstHeld(this.clock.now()) - 1);
  }

  /** In a large workspace, a module that nobody has opened keeps a shorter past. */
  shareAmong(modules: number): void {
    if (this.#opened) return;
    this.#capacity = Math.min(EVENT_LIMIT, Math.max(SMALLEST_SHARE, SHARED_EVENTS / modules));
  }

  markOpened(): void {
    this.#opened = true;
    this.#capacity = EVENT_LIMIT;
  }

  /** Takes `entry` over, and gives its `seq`. */
  record(entry: TraceEntry, cause?: number): number {
    const event = entry as TraceEvent;
    event.seq = ++this.#last;
    event.time = this.clock.now();
    event.cause = cause;
    this.mask.apply(event);
    this.connectionStart.note(event);
    this.onEvent?.(event);

    const size = eventSize(event);
    while (
      this.#first < event.seq &&
      (event.seq - this.#first >= this.#capacity || this.#size + size > SIZE_LIMIT)
    ) {
      this.#first++;
      this.#size -= this.#sizes.shift() ?? 0;
      this.#baseline.absorb(this.#events.shift() as TraceEvent);
    }
    this.#events.push(event);
    this.#sizes.push(size);
    this.#size += size;

    if (this.#listeners.size > 0) for (const listener of this.#listeners) listener(event);
    return event.seq;
  }

  /** Gives `listener` each event as it is recorded, until the result is called. An event may yet be masked further. */
  tap(listener: (event: TraceEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  log(level: LogLevel, message: string, cause?: number): void {
    this.record({ type: 'log', level, message }, cause);
  }

  /** The events after `after` and up to `through`, and how many of those have left the ring. */
  read(after: number, through: number): { events: TraceEvent[]; missed: number } {
    const from = Math.max(after + 1, this.#first);
    const events: TraceEvent[] = [];
    for (let seq = from; seq <= through; seq++) events.push(this.#events.at(seq - this.#first) as TraceEvent);
    return { events, missed: from - after - 1 };
  }

  /** The module that is now `present`, as it stood after event `seq`, or before the oldest event if that is later. */
  moduleAfter(seq: number, present: ModuleDetail): ModuleDetail {
    return foldEvents(this.#baseline.view(present), this.read(0, seq).events);
  }

  /** Resolves once an event after `after` is ready, or `timeout` milliseconds have passed. */
  waitBeyond(after: number, timeout: number): Promise<void> {
    return new Promise((resolve) => {
      const stop = () => {
        cancel();
        this.#listeners.delete(check);
        resolve();
      };
      const check = () => this.readySeq > after && stop();
      const cancel = this.clock.after(timeout, stop);
      this.#listeners.add(check);
      check();
    });
  }
}

/** What events cannot tell of a module. */
type Identity = Pick<ModuleDetail, 'id' | 'name' | 'driver' | 'kind' | 'genericName' | 'simulated'>;

/** A module as it stood before the oldest event in its trace: the sum of the events that have left. */
class Baseline {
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
