import { z } from 'zod';
import type { SaveResult } from './rest.ts';

/** `POST /api/moves`: renames a file or a folder. */
export const moveRequestSchema = z.strictObject({ from: z.string(), to: z.string() });
export type Move = z.infer<typeof moveRequestSchema>;
export type MoveResult = SaveResult & { moves: Move[] };

/** `GET /api/history/<path>` gives these, newest first, and with `?version=ID` the text of one. */
export interface SavedVersion {
  id: number;
  /** When the server first saw it, in milliseconds since 1970. */
  time: number;
  etag: string;
  bytes: number;
}

/** `GET /api/history` gives these, latest first. `version` is the id of the last one. */
export interface DeletedFile {
  path: string;
  time: number;
  version: number;
}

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
export type DriverResult = SaveResult & { module: string; driver: string };
