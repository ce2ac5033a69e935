import type { Failure, Json, Outcome } from '@driverbench/protocol';
import { failed, succeeded } from '../failure.ts';
import type { Trace } from '../trace/trace.ts';

const CALL_LIMIT = 10_000;

export type Reply = (outcome: Outcome<Json>) => void;

/** What others have asked of a driver, and wait for. Each is answered exactly once. */
export class CallTable {
  readonly #open = new Map<number, { method: string | undefined; reply: Reply }>();
  #lastId = 0;

  constructor(private readonly trace: Trace) {}

  /** Gives the call's id, or answers it at once if there are too many. One that concerns state has no `method`. */
  open(method: string | undefined, reply: Reply): number | undefined {
    if (this.#open.size < CALL_LIMIT) {
      this.#open.set(++this.#lastId, { method, reply });
      return this.#lastId;
    }
    const message = `The module is at its limit of ${CALL_LIMIT} unfinished calls. Wait for some to return.`;
    reply(failed({ code: 'call-limit', owner: 'caller', message }));
    return undefined;
  }

  close(id: number, result: { value?: Json | undefined; error?: Failure | undefined }, cause?: number): void {
    const call = this.#open.get(id);
    if (!call) return;
    this.#open.delete(id);

    const { mask } = this.trace;
    const { value, error } = result;
    if (call.method) this.trace.record({ type: 'returned', method: call.method, value, error }, cause);
    call.reply(error ? failed(mask.failure(error)) : succeeded(mask.secrets.json(value ?? null)));
  }

  closeAll(error: Failure): void {
    for (const id of this.#open.keys()) this.close(id, { error });
  }
}
