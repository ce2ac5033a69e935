import { z } from 'zod';

/** A place in a workspace file. `file` is relative and uses `/`; `line` and `column` count from 1. */
export const sourceLocationSchema = z.object({ file: z.string(), line: z.int(), column: z.int() });
export type SourceLocation = z.infer<typeof sourceLocationSchema>;

/** A secret in the workspace file, and the body of `POST /api/secrets/encrypt`. `key` has its `$`. */
export const secretAddressSchema = z.strictObject({
  list: z.enum(['modules', 'systems']),
  id: z.string(),
  key: z.string(),
});
export type SecretAddress = z.infer<typeof secretAddressSchema>;

/** An `error` kept the file from taking effect. A `warning`, such as a type error, did not. */
export const diagnosticSchema = sourceLocationSchema.extend({
  severity: z.enum(['error', 'warning']),
  message: z.string(),
  /** Which step found it. The editor finds `types` itself as one types, and shows them only once. */
  origin: z.enum(['build', 'types', 'load', 'workspace']),
  /** Set when it says that a file's types could not be checked, rather than what is wrong with them. */
  unchecked: z.literal(true).optional(),
  /** A remedy that the server can apply: post `secret` to `/api/secrets/encrypt`. */
  fix: z
    .object({ kind: z.literal('encrypt-secret'), title: z.string(), secret: secretAddressSchema })
    .optional(),
});
export type Diagnostic = z.infer<typeof diagnosticSchema>;
