export type CancelTimer = () => void;

/** With a delay of 0, `action` runs once sockets have been read. */
interface Timers {
  after(milliseconds: number, action: () => void): CancelTimer;
}

// All times are in milliseconds.
/** How long a module works before the others get a turn. A handler that has begun is not cut short. */
export const SLICE = 10;
/** How long modules work before sockets and the runtime's API get a turn. */
const ROUND = 20;
/** A turn is long if it used more processor time than this. */
const LONG_TURN = 50;
/** A module is throttled while its long turns add up to more than this. */
const THROTTLE_ABOVE = 250;
/** The time in which that sum halves. */
const HALF_LIFE = 10_000;

/** A driver's or a simulator's mailbox, as a scheduler sees it. */
export interface Task {
  /** The turn that it waited for has come. */
  resume(): void;
  /** It took a long turn while it was throttled. */
  throttled(turn: number): void;
}

/** Decides when each task may use the thread. */
export interface Scheduler {
  /** Real time, from any start, that is never set back. */
  elapsed(): number;
  /** Runs `work` at once, and charges its time to `task`. */
  charge(task: Task, work: () => void): void;
  /** Whether `task` may have a turn on the caller's stack. */
  mayRunNow(task: Task): boolean;
  /** Gives `task` a turn later, unless that is cancelled. */
  enqueue(task: Task): CancelTimer;
  /** As `Clock.after`, but time for which the thread is held does not count, and sockets are read first. */
  timeout(milliseconds: number, action: () => void): CancelTimer;
}

/** For virtual time, where nothing may depend on how long a turn really took. */
export function unmeteredScheduler(clock: Timers): Scheduler {
  return {
    elapsed: () => performance.now(),
    charge: (_, work) => work(),
    mayRunNow: () => true,
    enqueue: (task) => clock.after(0, () => task.resume()),
    timeout: (milliseconds, action) => clock.after(milliseconds, action),
  };
}

export interface ThreadTime extends Timers, Pick<Scheduler, 'elapsed'> {
  /** The processor time used so far. It tells a slow handler from a busy machine. */
  processor(): number;
}

/**
 * Shares one thread. In each round, the tasks whose last turn was short go first, and then one of the others.
 * A long turn is followed by a cooldown of the same length, in which no throttled task runs. So a neighbour
 * has time for a whole conversation with its device, however many modules are slow.
 */
export class FairScheduler implements Scheduler {
  /** Both in order of arrival. `#quick` has the time of it. */
  readonly #quick = new Map<Task, number>();
  readonly #busy = new Set<Task>();
  readonly #usedWholeSlice = new WeakSet<Task>();
  readonly #loads = new WeakMap<Task, { sum: number; at: number }>();
  #longTurn = { start: -Infinity, end: -Infinity, length: 0 };
  #turnStart: number | undefined;
  /** The length of the turns since the last round began. */
  #spent = 0;
  /** By how much turns have outlasted a round, in all. */
  #overrun = 0;
  #sample = { at: -Infinity, processor: 0 };
  #nextRound: { delay: number; cancel: CancelTimer } | undefined;

  constructor(private readonly time: ThreadTime) {}

  elapsed(): number {
    return this.time.elapsed();
  }

  charge(task: Task, work: () => void): void {
    const start = this.elapsed();
    // Reading the processor's time is a system call, too dear for every frame.
    if (start - this.#sample.at > SLICE) this.#sample = { at: start, processor: this.time.processor() };
    this.#turnStart = start;
    work();
    this.#turnStart = undefined;

    const length = this.elapsed() - start;
    this.#spent += length;
    this.#overrun += Math.max(length - ROUND, 0);
    if (length >= SLICE) this.#usedWholeSlice.add(task);
    else this.#usedWholeSlice.delete(task);
    if (this.#spent >= ROUND) this.#planRound(0);
    if (length > LONG_TURN && this.time.processor() - this.#sample.processor > LONG_TURN)
      this.#noteLongTurn(task, start, length);
  }

  mayRunNow(task: Task): boolean {
    if (this.#spent + this.#turnLength >= ROUND || this.#busy.has(task)) return false;
    return !this.#isThrottled(task) || (this.#busy.size + this.#quick.size === 0 && this.#cooldown <= 0);
  }

  enqueue(task: Task): CancelTimer {
    if (this.#usedWholeSlice.has(task) || this.#isThrottled(task)) this.#busy.add(task);
    else this.#quick.set(task, this.elapsed());
    this.#planRound(0);
    return () => this.#quick.delete(task) || this.#busy.delete(task);
  }

  timeout(milliseconds: number, action: () => void): CancelTimer {
    const { time } = this;
    if (milliseconds <= 0) return time.after(0, action);
    const due = this.#unheldTime + milliseconds;
    // Node runs timers before it reads sockets, and a delay of 0 after.
    const wake = () => {
      cancel = time.after(0, check);
    };
    const check = () => {
      const left = due - this.#unheldTime;
      if (left < 1) action();
      else cancel = time.after(left, wake);
    };
    let cancel = time.after(milliseconds, wake);
    return () => cancel();
  }

  get #turnLength(): number {
    return this.#turnStart === undefined ? 0 : this.elapsed() - this.#turnStart;
  }

  /** A time that stands still while a turn outlasts a round. */
  get #unheldTime(): number {
    return this.elapsed() - this.#overrun - Math.max(this.#turnLength - ROUND, 0);
  }

  /** What is left of it. */
  get #cooldown(): number {
    return this.#longTurn.end + this.#longTurn.length - this.elapsed();
  }

  #loadOf(task: Task): number {
    const load = this.#loads.get(task);
    return load ? load.sum / 2 ** ((this.elapsed() - load.at) / HALF_LIFE) : 0;
  }

  #isThrottled(task: Task): boolean {
    return this.#loadOf(task) > THROTTLE_ABOVE;
  }

  #noteLongTurn(task: Task, start: number, length: number): void {
    if (this.#isThrottled(task)) task.throttled(length);
    const end = start + length;
    this.#loads.set(task, { sum: this.#loadOf(task) + length, at: end });
    this.#longTurn = { start, end, length };
  }

  #planRound(delay: number): void {
    if (this.#nextRound && this.#nextRound.delay <= delay) return;
    this.#nextRound?.cancel();
    this.#nextRound = { delay, cancel: this.time.after(delay, () => this.#round()) };
  }

  #round(): void {
    const longTurn = this.#longTurn;
    this.#nextRound = undefined;
    this.#spent = 0;

    // Modules often turn slow together, and none is known for it until its first long turn. So after one, the
    // latest arrivals go first, and those that were waiting beside it sit out a quarter of the cooldown.
    const quick = [...this.#quick];
    if (this.#cooldown > 0) quick.reverse();
    const earlyWait = () => this.#cooldown - longTurn.length * 0.75;
    for (const [task, since] of quick) {
      if (this.#spent >= ROUND) break;
      if ((since > longTurn.start || earlyWait() <= 0) && this.#quick.delete(task)) task.resume();
    }

    if (longTurn === this.#longTurn) {
      const task = [...this.#busy].find((each) => this.#cooldown <= 0 || !this.#isThrottled(each));
      if (task && this.#busy.delete(task)) task.resume();
      if (task) this.#planRound(0);
    }
    if (this.#quick.size > 0) this.#planRound(Math.max(earlyWait(), 0));
    if (this.#busy.size > 0) this.#planRound(Math.max(this.#cooldown, 0));
  }
}
