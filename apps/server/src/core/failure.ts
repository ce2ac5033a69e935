import { type Failure, FailureError, type Outcome } from '@driverbench/protocol';

export function failure(
  owner: Failure['owner'],
  code: string,
  message: string,
  fields?: Failure['fields'],
): FailureError {
  return new FailureError({ code, owner, message, ...(fields && { fields }) });
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new FailureError(outcome.error);
  return outcome.value;
}

/** The `code` of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const WRITE_PROBLEMS: Record<string, string> = {
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk takes no file that large',
  EBUSY: 'another program has it open',
  ENOTDIR: 'a file is in the way',
  EEXIST: 'a file is in the way',
};

export function writeFailure(target: string, error: unknown): FailureError {
  const reason = WRITE_PROBLEMS[systemCode(error) ?? ''] ?? messageOf(error);
  return failure('runtime', 'write-failed', `Cannot write to ${target}: ${reason}.`);
}
