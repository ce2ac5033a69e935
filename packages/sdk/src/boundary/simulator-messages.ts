/** What crosses between the host and a simulator's kernel. */

import type { Binary, Causality, EffectOf, InputOf } from './messages.ts';

export interface HttpRequestMessage {
  verb: string;
  target: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body: Binary;
}

export interface HttpResponseMessage {
  status: number;
  headers: [name: string, value: string][];
  body: Binary;
}

export type SimulatorInput =
  | InputOf<'activate' | 'timer'>
  | (Causality &
      (
        | { type: 'opened' | 'closed'; connection: number }
        | { type: 'message'; connection: number; data: Binary }
        | { type: 'httpRequest'; id: number; request: HttpRequestMessage }
      ));

/** The effects that only a simulator has. */
export type SimulatorEffect =
  | { type: 'transmit'; connection: number; data: Binary }
  | { type: 'hangUp'; connection: number }
  | { type: 'httpResponse'; id: number; response: HttpResponseMessage };

/** The effects that every kernel has. */
export type CommonEffect = EffectOf<'causality' | 'log' | 'exception'>;

export interface SimulatorMessages {
  input: SimulatorInput;
  effect: SimulatorEffect | CommonEffect | EffectOf<'startTimer' | 'stopTimer'>;
  /** `stack` is that of the call to `simulator`. */
  declaration: { tokenize: unknown; stack: string };
}
