import { z } from 'zod';
import { sourceLocationSchema } from './diagnostic.ts';

/** Why something did not work: a stable code, whose fault it is, and a message that ends in the remedy. */
export const failureSchema = z.object({
  code: z.string(),
  owner: z.enum(['driver', 'device', 'configuration', 'runtime', 'caller']),
  message: z.string(),
  source: sourceLocationSchema.optional(),
  /** What is wrong with each bad part of a request, by the argument's name or the key's path. */
  fields: z.record(z.string(), z.string()).optional(),
  /** Present when it began in another module, which this one called. */
  origin: z
    .object({ module: z.string(), method: z.string(), source: sourceLocationSchema.optional() })
    .optional(),
});
export type Failure = z.infer<typeof failureSchema>;

/** The result of work that may fail, in a form that crosses threads whole. */
export type Outcome<Value> = { ok: true; value: Value } | { ok: false; error: Failure };

/** A `Failure` that can be thrown. */
export class FailureError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}
