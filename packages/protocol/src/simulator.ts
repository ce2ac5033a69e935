import { z } from 'zod';

/** The ways in which a module's simulator misbehaves. They add up. `PUT /api/modules/:id/faults` takes this. */
export const faultsSchema = z.strictObject({
  /** Sends each byte by itself. */
  split: z.boolean().default(false),
  /** Gathers replies for a moment, and sends them as one. */
  merge: z.boolean().default(false),
  /** Holds each reply back for this many milliseconds. */
  delay: z.int().min(0).max(600_000).default(0),
  /** Puts a few random bytes before each reply. */
  junk: z.boolean().default(false),
  /** Acts on requests, and sends nothing. */
  silent: z.boolean().default(false),
  /** Drops the link, and every new one. */
  drop: z.boolean().default(false),
});
export type Faults = z.infer<typeof faultsSchema>;

export const NO_FAULTS: Faults = faultsSchema.parse({});
