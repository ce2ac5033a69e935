import type { SpecFailure } from '@driverbench/protocol';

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
