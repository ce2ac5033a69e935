import { z } from 'zod';

/** A place in a workspace file. `file` is relative and uses `/`; `line` and `column` count from 1. */
export const sourceLocationSchema = z.object({ file: z.string(), line: z.int(), column: z.int() });
export type SourceLocation = z.infer<typeof sourceLocationSchema>;

/** An `error` kept the file from taking effect. A `warning`, such as a type error, did not. */
export const diagnosticSchema = sourceLocationSchema.extend({
  severity: z.enum(['error', 'warning']),
  message: z.string(),
  /** Which step found it. The editor finds `types` itself as one types, and shows them only once. */
  origin: z.enum(['build', 'types', 'load', 'workspace']),
});
export type Diagnostic = z.infer<typeof diagnosticSchema>;
