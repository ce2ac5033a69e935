import { z } from 'zod';
import { jsonSchema } from './json.ts';
import type { Method } from './method.ts';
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

/** What the compiler hands to the runtime. */
export interface CompiledDriver {
  /**
   * A CommonJS bundle whose only `require` is of `driverbench/driver`. It has no `async` or `await`:
   * they are lowered to `Promise`, because the sandbox can only watch promises that it made.
   */
  code: string;
  /** A version 3 source map, as JSON text. Its sources are workspace paths. */
  sourceMap: string;
  /** The only methods that may be invoked from outside. */
  methods: Method[];
}
