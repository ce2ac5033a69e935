import { z } from 'zod';
import { diagnosticSchema } from './diagnostic.ts';
import { failureSchema } from './failure.ts';
import { hexSchema, jsonSchema } from './json.ts';

/** The body of every 4xx and 5xx. */
export const errorBodySchema = z.object({ error: failureSchema });
export type ErrorBody = z.infer<typeof errorBodySchema>;

/** `POST /api/modules/:id/exec/:method` */
export const execArgumentsSchema = z.array(jsonSchema);
export const execResultSchema = z.object({ value: jsonSchema });
export type ExecResult = z.infer<typeof execResultSchema>;

/** `POST /api/modules/:id/send`. With `wait`, the command holds the queue until the driver has judged a reply. */
export const sendRequestSchema = z.strictObject({ data: hexSchema.min(2), wait: z.boolean().default(false) });
export type SendRequest = z.infer<typeof sendRequestSchema>;

/** `etag` is as the `ETag` header has it, quotes included. */
export const fileEntrySchema = z.object({ path: z.string(), etag: z.string() });
export type FileEntry = z.infer<typeof fileEntrySchema>;

/** `GET /api/files`: the workspace's source files. */
export const fileListSchema = z.array(fileEntrySchema);

/** `PUT /api/files/<path>`. The new `ETag` comes as a header. */
export const saveResultSchema = z.object({
  reloaded: z.array(z.string()),
  diagnostics: z.array(diagnosticSchema),
});
export type SaveResult = z.infer<typeof saveResultSchema>;

/** `GET /api/declarations`: those of the SDK, of the packages that drivers import, and of the modules. */
export const declarationsSchema = z.record(z.string(), z.string());
