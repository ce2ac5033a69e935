import type { Failure, Json, Outcome } from '@driverbench/protocol';
import type { LoopGuard } from '../bus/loop-guard.ts';
import type { BusRequest } from '../bus/messages.ts';
import { failed, succeeded } from '../core/failure.ts';
import type { Mailbox } from '../core/mailbox.ts';
import { argumentFailure, skippedArguments } from './call-arguments.ts';
import type { ModuleRecord } from './module-record.ts';
import type { Version } from './staging.ts';

const CALL_LIMIT = 10_000;

export type Reply = (outcome: Outcome<Json>) => void;

/** What others have asked of a driver, and wait for. Each is answered exactly once. */
export class IncomingCalls {
  /** Only the call of a method is `traced`, with the `seq` of its event. */
  readonly #open = new Map<number, { traced?: { call: number; method: string }; reply: Reply }>();
  #lastId = 0;

  constructor(
    private readonly record: ModuleRecord,
    private readonly mailbox: Mailbox,
    private readonly loopGuard: LoopGuard,
  ) {}

  /** Checks a request against the version that would run it, and queues it for the driver. */
  receive(request: BusRequest, version: Version, reply: Reply): void {
    const denial = this.#denialOf(request, version);
    if (denial) {
      reply(failed(denial));
      return;
    }
    const { mailbox, loopGuard } = this;
    const { trace } = this.record;
    const { caller, hops = 0 } = request;
    const id = ++this.#lastId;
    this.#open.set(id, { reply });

    if (request.type === 'signal') {
      mailbox.post({ type: 'signal', key: request.key });
      mailbox.post(() => this.close(id, {}));
    } else if (request.type === 'send') {
      const cause = trace.record({ type: 'call', method: 'send', caller, args: [] });
      mailbox.post({ type: 'send', cause, id, data: request.data, wait: request.wait });
    } else if (request.type === 'write') {
      const delay = loopGuard.delayFor(hops, `the write to ${request.key} by ${caller}`);
      mailbox.post({ type: 'write', hops, id, key: request.key, value: request.value }, delay);
    } else {
      const { method, args } = request;
      const cause = trace.record({ type: 'call', method, caller, args });
      this.#open.set(id, { traced: { call: cause, method }, reply });
      const delay = loopGuard.delayFor(hops, `the call of ${method} by ${caller}`);
      const parameters = version.methods.find(({ name }) => name === method)?.parameters ?? [];
      mailbox.post(
        { type: 'call', cause, hops, id, method, args, skipped: skippedArguments(parameters, args) },
        delay,
      );
    }
  }

  close(id: number, result: { value?: Json | undefined; error?: Failure | undefined }, cause?: number): void {
    const call = this.#open.get(id);
    if (!call) return;
    this.#open.delete(id);

    const { value, error } = result;
    if (call.traced) this.record.trace.record({ type: 'returned', ...call.traced, value, error }, cause);
    call.reply(error ? failed(error) : succeeded(value ?? null));
  }

  closeAll(error: Failure): void {
    for (const id of this.#open.keys()) this.close(id, { error });
  }

  #denialOf(request: BusRequest, { declaration: { kind }, methods }: Version): Failure | undefined {
    const denial = (code: string, message: string): Failure => ({ code, owner: 'caller', message });
    const { id } = this.record;
    if (request.type === 'send' && kind !== 'device')
      return denial(
        'not-a-device',
        `The module "${id}" has a ${kind} driver. Only a device takes raw bytes.`,
      );

    if (request.type === 'call') {
      const method = methods.find(({ name }) => name === request.method);
      if (!method) {
        // Logic may pass its error on to an integrator, so only a developer's own call is told of them all.
        const isDeveloper = request.privileged && request.external;
        const listed = methods.filter(({ restricted }) => isDeveloper || !restricted);
        const names = listed.map(({ name }) => name).join(', ') || 'none';
        return denial(
          'method-not-found',
          `The module "${id}" has no public method "${request.method}". It has ${names}.`,
        );
      }
      if (method.restricted && !request.privileged)
        return denial('method-restricted', `Only a developer may invoke "${request.method}".`);
      // The type checker has seen a logic driver's call, and JSON may have changed its values since: NaN, a Date.
      const mismatch = request.external && argumentFailure(method, request.args);
      if (mismatch) return mismatch;
    }
    if (this.#open.size < CALL_LIMIT) return undefined;
    return denial(
      'call-limit',
      `The module is at its limit of ${CALL_LIMIT} unfinished calls. Wait for some to return.`,
    );
  }
}
