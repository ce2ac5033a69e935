import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { driverKindSchema } from './module.ts';

/** `GET /api/drivers/<path>`: what a driver says of itself, whether or not a module runs it. */
export const driverOutlineSchema = z.object({
  kind: driverKindSchema,
  name: z.string(),
  genericName: z.string(),
  description: z.string().optional(),
  tcpPort: z.int().optional(),
  udpPort: z.int().optional(),
  /** Its default settings. A `$` setting is named, with `null` in place of its default. */
  settings: z.record(z.string(), jsonSchema),
});
export type DriverOutline = z.infer<typeof driverOutlineSchema>;
