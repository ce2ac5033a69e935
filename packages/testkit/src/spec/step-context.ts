import type { SpecFailure } from '@driverbench/protocol';
import type { Pattern, Step } from '@driverbench/sdk/boundary';
import type { Harness } from '../virtual/harness.ts';
import type { LogCollector } from '../virtual/log-collector.ts';
import type { VirtualExchange } from '../virtual/virtual-http.ts';
import type { Splitting } from './splitting.ts';

/** What the steps of one run work with. */
export interface StepContext {
  readonly harness: Harness;
  readonly logs: LogCollector;
  readonly splitting: Splitting;
  /** That of the driver's tokeniser. */
  readonly encoding: string | undefined;
  /** The requests that the spec has checked, in order. */
  readonly checked: VirtualExchange[];
  /** The latest `exec` to fail, unless the spec has had something from the driver since. */
  readonly failedCall: { method: string; message: string } | undefined;
  /** Whether there has been a reply that a stream could have delivered in pieces. */
  couldSplit: boolean;
  /** Lets up to `timeout` milliseconds pass, and says whether `condition` came true. Throws if the driver has faulted. */
  wait(condition: () => boolean, timeout: number): Promise<boolean>;
  /** Whether `text` has the pattern in it. A RegExp runs in the spec's sandbox. */
  matches(pattern: Pattern, text: string): boolean;
}

export type AwaitedStep = Exclude<Step, { type: 'exec' }>;

/** Each carries out one type of step, and gives its value or throws a `StepFailure`. */
export type StepHandlers = {
  [Type in AwaitedStep['type']]: (context: StepContext, step: AwaitedStep & { type: Type }) => unknown;
};

export function shownPattern(pattern: Pattern): string {
  return 'bytes' in pattern ? `'${pattern.bytes}'` : `/${pattern.regex}/${pattern.flags}`;
}

/** Ends a spec. Unless it has a `stack` from the spec's sandbox, its line is that of the step under way. */
export class StepFailure extends Error {
  constructor(
    message: string,
    readonly details: Pick<SpecFailure, 'bytes' | 'driverSource'> & { stack?: string } = {},
  ) {
    super(message);
  }
}

/** Such as `250 ms` or `30 s`. */
export function timeSpan(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${milliseconds / 1000} s`;
}
