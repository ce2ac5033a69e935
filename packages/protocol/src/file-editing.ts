import { z } from 'zod';
import { saveResultSchema } from './rest.ts';

/** `POST /api/moves`: renames a file or a folder. */
export const moveRequestSchema = z.strictObject({ from: z.string(), to: z.string() });
export type Move = z.infer<typeof moveRequestSchema>;
export const moveResultSchema = saveResultSchema.extend({ moves: moveRequestSchema.array() });
export type MoveResult = z.infer<typeof moveResultSchema>;

/** `GET /api/history/<path>` gives these, newest first, and with `?version=ID` the text of one. */
export const savedVersionSchema = z.object({
  id: z.number(),
  /** When the server first saw it, in milliseconds since 1970. */
  time: z.number(),
  etag: z.string(),
  bytes: z.number(),
});
export type SavedVersion = z.infer<typeof savedVersionSchema>;

/** `GET /api/history` gives these, latest first. `version` is the id of the last one. */
export const deletedFileSchema = z.object({
  path: z.string(),
  time: z.number(),
  version: z.number(),
});
export type DeletedFile = z.infer<typeof deletedFileSchema>;

/** `POST /api/drivers`: writes `drivers/NAME.ts` from a template, and adds a module of that name. */
export const driverRequestSchema = z.strictObject({
  template: z.enum(['tcp', 'udp', 'http', 'logic']),
  name: z
    .string()
    .trim()
    .max(64)
    .regex(/^[a-z][\w-]*$/i, 'use letters, digits, "_" and "-", and start with a letter'),
});
export type DriverRequest = z.infer<typeof driverRequestSchema>;
export const driverResultSchema = saveResultSchema.extend({ module: z.string(), driver: z.string() });
export type DriverResult = z.infer<typeof driverResultSchema>;

/** `POST /api/library/:id`: copies a driver of the catalogue into `folder`. It answers as `POST /api/drivers` does. */
export const libraryRequestSchema = z.strictObject({
  folder: z
    .string()
    .trim()
    .max(200)
    .regex(/^[\w-]+(\/[\w-]+)*\/?$/, 'name a folder of the workspace, such as drivers/library')
    .refine((folder) => !folder.split('/').includes('node_modules'), 'node_modules is for packages')
    .overwrite((folder) => folder.replace(/\/$/, ''))
    .default('drivers'),
});
export type LibraryRequest = z.infer<typeof libraryRequestSchema>;
