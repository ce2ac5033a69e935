import { z } from 'zod';
import { jsonSchema } from './json.ts';

export const systemSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  /** In order. A module whose driver has never loaded has no `genericName` or `index`. */
  modules: z.array(
    z.object({ id: z.string(), genericName: z.string().optional(), index: z.int().optional() }),
  ),
});
export type SystemSummary = z.infer<typeof systemSummarySchema>;

/** A state key, of a module by its id or of whichever module holds a place in a system. */
export const stateAddressSchema = z.union([
  z.object({ module: z.string(), key: z.string() }),
  z.object({ system: z.string(), name: z.string(), index: z.int().min(1).default(1), key: z.string() }),
]);
export type StateAddress = z.infer<typeof stateAddressSchema>;

/** A change of a bound key. With no `value`, the key is gone. */
export const stateChangeSchema = z.object({
  module: z.string(),
  key: z.string(),
  value: jsonSchema.optional(),
  oldValue: jsonSchema.optional(),
});
export type StateChange = z.infer<typeof stateChangeSchema>;
