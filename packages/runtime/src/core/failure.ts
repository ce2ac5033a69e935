import { type Failure, FailureError, type Outcome } from '@driverbench/protocol';

export function succeeded<Value>(value: Value): Outcome<Value> {
  return { ok: true, value };
}

export function failed(error: Failure): Outcome<never> {
  return { ok: false, error };
}

export function refusal(code: string, owner: Failure['owner'], message: string): FailureError {
  return new FailureError({ code, owner, message });
}

/** Anything but a `FailureError` is a bug in the runtime, and says so. */
export function failureOf(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  return {
    code: 'runtime-error',
    owner: 'runtime',
    message: `The runtime failed with ${error}. Restart the module.`,
  };
}
