import { DriverError } from '../boundary/driver-error.ts';
import type { Attempt, Judgement } from '../boundary/messages.ts';
import type { Instance } from '../kernel/instance.ts';
import { describe } from '../kernel/json-form.ts';
import type { Operations } from '../kernel/operations.ts';
import { type Outbox, toThrown } from '../kernel/outbox.ts';
import { isThenable, TrackedPromise } from '../kernel/tracked-promise.ts';

const JUDGEMENTS: unknown[] = ['success', 'retry', 'abort', 'ignore'] satisfies Judgement[];

/** Turns what a reply's handler returns into a verdict for the host. */
export class Verdicts {
  /** The async handlers whose verdicts commands wait for, by command. */
  readonly #awaited = new Map<number, { instance: Instance; verdict: unknown }>();
  /** The version whose handler is running. */
  #handling: Instance | undefined;

  constructor(
    private readonly outbox: Outbox,
    private readonly operations: Operations,
    /** What it means when a handler returns nothing. */
    private readonly defaultJudgement: Judgement,
  ) {}

  /** Whether a handler is running, or has paused with its verdict still to come. */
  get isJudging(): boolean {
    return this.#handling !== undefined || this.#awaited.size > 0;
  }

  /** The same, for the handlers of one version of the driver. */
  isBusy(instance: Instance): boolean {
    return (
      this.#handling === instance || [...this.#awaited.values()].some((each) => each.instance === instance)
    );
  }

  /**
   * @param command Takes the value of the verdict `{ value }`, which stays in the sandbox and so can be anything.
   * @param byDefault What it means when this handler returns nothing.
   */
  judge(
    attempt: Attempt,
    command: { value?: unknown },
    instance: Instance,
    handle: () => unknown,
    byDefault = this.defaultJudgement,
  ): void {
    const fail = (error: unknown) => this.fail(attempt, error);
    const conclude = (verdict: unknown) => {
      const hasValue = typeof verdict === 'object' && verdict !== null && 'value' in verdict;
      if (hasValue) command.value = verdict.value;
      const judgement = hasValue ? 'success' : (verdict ?? byDefault);
      if (!JUDGEMENTS.includes(judgement)) return fail(invalidVerdict(verdict));
      this.outbox.emit({ type: 'verdict', attempt, judgement: judgement as Judgement });
    };

    try {
      this.#handling = instance;
      const verdict = handle();
      if (isThenable(verdict))
        this.#awaited.set(attempt.id, { instance, verdict: verdict.then(conclude, fail) });
      else conclude(verdict);
    } catch (error) {
      fail(error);
    } finally {
      this.#handling = undefined;
    }
  }

  /** Ends a command with what the driver's code threw. */
  fail(attempt: Attempt, error: unknown): void {
    this.outbox.report(error);
    this.outbox.emit({ type: 'verdict', attempt, judgement: 'abort', error: toThrown(error) });
  }

  /** Stops watching the handler of one command, or those of all. */
  forget(id?: number): void {
    if (id !== undefined) this.#awaited.delete(id);
    else if (this.#awaited.size > 0) this.#awaited.clear();
  }

  /** Call when no promise job is due: what a handler still waits for then, it cannot get by itself. */
  reportDeadlocks(commands: ReadonlyMap<number, unknown>): void {
    if (this.#awaited.size === 0) return;
    for (const [judged, { verdict }] of this.#awaited) {
      const blockers = TrackedPromise.blockersOf(verdict);
      if (blockers.size === 1) this.#awaited.delete(judged);
      for (const id of this.operations.idsOf(blockers)) {
        if (commands.has(id)) this.outbox.emit({ type: 'deadlock', id });
      }
    }
  }
}

function invalidVerdict(verdict: unknown): DriverError {
  return new DriverError(
    'invalid-verdict',
    `A reply handler returned ${describe(verdict)}. Return 'success', { value }, 'retry', 'abort', 'ignore' or nothing.`,
  );
}
