/** What crosses between the host and a spec's kernel. */

import type { Binary, Causality, Declaration, InputOf, Json, Pattern, Thrown } from './messages.ts';
import type { CommonEffect, HttpResponseMessage } from './simulator-messages.ts';

/** One thing that a spec asks for. Durations, and `within`, are in milliseconds. */
export type Step =
  | { type: 'exec'; method: string; args: Json[] }
  | { type: 'shouldSend'; expected?: Pattern | undefined; within: number }
  | { type: 'shouldSendNothing' | 'advance'; duration: number }
  | { type: 'shouldRequest'; verb: string; path: Pattern; within: number }
  /** Here and in `shouldRequest`, `bytes` is text. */
  | { type: 'shouldLog'; text: Pattern; within: number }
  | { type: 'shouldDisconnect'; within: number }
  | { type: 'shouldWake'; mac: string; within: number }
  | { type: 'shouldBeCalled'; mock: string; method: string; args: Json[]; within: number }
  | { type: 'responds'; data: Binary }
  | { type: 'respondsToRequest'; request?: number | undefined; response: HttpResponseMessage }
  | { type: 'publishes'; mock: string; state: Record<string, Json> }
  | { type: 'returns'; mock: string; method: string; value: Json }
  | { type: 'fails'; mock: string; method: string; message: string }
  | { type: 'configure'; settings: Record<string, Json> }
  | { type: 'ignoreSent' | 'disconnect' | 'reconnect' | 'settings' | 'reload' };

/** The effects that only a spec has. */
export type SpecEffect =
  | { type: 'step'; id: number; step: Step; stack: string }
  /** The spec's function has returned or thrown. */
  | { type: 'finished'; error?: Thrown | undefined }
  /** Answers `conclude`. `error` is a rejection that nothing handled, or a check that nothing awaited. */
  | { type: 'concluded'; checks: number; error?: Thrown | undefined };

/** What a spec has to know of its driver. */
export interface Subject {
  kind: Declaration['kind'];
  encoding: string | undefined;
}

export interface SpecMessages {
  input:
    | InputOf<'settle'>
    | (Causality & ({ type: 'start'; index: number; subject: Subject } | { type: 'conclude' }));
  effect: SpecEffect | CommonEffect;
  declaration: { name: string; options: unknown; stack: string }[];
}
