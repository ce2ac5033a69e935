import { ApiError } from '../session/api.ts';

/** What is wrong with each field, by its name. */
export type FieldErrors = ReadonlyMap<string, string>;

export const NO_ERRORS: FieldErrors = new Map();

/** What the page finds wrong with a field before it asks the server. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export function fieldErrorsOf(error: unknown): FieldErrors {
  if (error instanceof FieldError) return new Map([[error.field, error.message]]);
  return error instanceof ApiError ? new Map(Object.entries(error.fields)) : NO_ERRORS;
}
