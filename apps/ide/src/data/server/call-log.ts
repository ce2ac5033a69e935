import type { Json } from '@driverbench/protocol';
import { createStore } from 'zustand';
import { type FieldErrors, fieldErrorsOf, messageOf } from '../../ui/errors.ts';
import type { Api } from './api.ts';

/** For each module. */
export const MAX_CALLS = 50;

export interface Invocation {
  module: string;
  method: string;
  args: Json[];
}

type CallOutcome =
  { phase: 'returned'; value: Json } | { phase: 'failed'; message: string; fields: FieldErrors };

/** `took` is in milliseconds. */
export type Call = Invocation & { id: number; time: number } & (
    | { phase: 'pending' }
    | (CallOutcome & { took: number })
  );

interface CallLog {
  /** By module, newest first. */
  calls: ReadonlyMap<string, Call[]>;
  /** Never rejects. */
  invoke(invocation: Invocation): Promise<Call>;
}

/** The calls made from this page. They are never stored, because an argument may be a password. */
export function createCallLog(api: Pick<Api, 'invoke'>) {
  let lastId = 0;

  return createStore<CallLog>((set) => ({
    calls: new Map(),
    async invoke({ module, method, args }) {
      const revise = (change: (calls: Call[]) => Call[]) =>
        set(({ calls }) => ({ calls: new Map(calls).set(module, change(calls.get(module) ?? [])) }));
      const call = { module, method, args, id: ++lastId, time: Date.now() };
      const started = performance.now();
      revise((calls) => [{ ...call, phase: 'pending' }, ...calls.slice(0, MAX_CALLS - 1)]);

      const outcome = await api.invoke(module, method, args).then(
        (value): CallOutcome => ({ phase: 'returned', value }),
        (error): CallOutcome => ({
          phase: 'failed',
          message: messageOf(error),
          fields: fieldErrorsOf(error),
        }),
      );
      const ended = { ...call, ...outcome, took: performance.now() - started };
      revise((calls) => calls.map((each) => (each.id === call.id ? ended : each)));
      return ended;
    },
  }));
}
