/** What is wrong with each field, by its name. */
export type FieldErrors = ReadonlyMap<string, string>;

export const NO_ERRORS: FieldErrors = new Map();

/** An error whose message a form can show as it is. */
export class FormError extends Error {
  constructor(
    message: string,
    /** What is wrong with each bad field, if any is to blame. */
    readonly fields: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** What a form finds wrong with one field before it submits. */
export class FieldError extends FormError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message, { [field]: message });
  }
}

export function fieldErrorsOf(error: unknown): FieldErrors {
  return error instanceof FormError ? new Map(Object.entries(error.fields)) : NO_ERRORS;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
