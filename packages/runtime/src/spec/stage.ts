import type { Pattern, Step } from '@driverbench/sdk/boundary';
import type { Bench } from '../virtual/bench.ts';
import type { VirtualExchange } from '../virtual/virtual-http.ts';
import type { Splitting } from './splitting.ts';
import type { Witness } from './witness.ts';

/** What the steps of one run work with. */
export interface Stage {
  readonly bench: Bench;
  readonly witness: Witness;
  readonly splitting: Splitting;
  /** That of the driver's tokeniser. */
  readonly encoding: string | undefined;
  /** The requests that the spec has checked, in order. */
  readonly checked: VirtualExchange[];
  /** Whether there has been a reply that a stream could have delivered in pieces. */
  couldSplit: boolean;
  /** Lets up to `patience` milliseconds pass, and says whether `condition` came true. Throws if the driver has faulted. */
  wait(condition: () => boolean, patience: number): Promise<boolean>;
  /** Whether `text` has the pattern in it. A RegExp runs in the spec's sandbox. */
  matches(pattern: Pattern, text: string): boolean;
}

export type AwaitedStep = Exclude<Step, { type: 'exec' }>;

/** Each carries out one type of step, and gives its value or throws a `StepFailure`. */
export type Performers = {
  [Type in AwaitedStep['type']]: (stage: Stage, step: AwaitedStep & { type: Type }) => unknown;
};

export function shownPattern(pattern: Pattern): string {
  return 'bytes' in pattern ? `'${pattern.bytes}'` : `/${pattern.regex}/${pattern.flags}`;
}
