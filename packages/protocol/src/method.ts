import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { shapeSchema } from './shape.ts';

/** The control that a form needs for a parameter. */
export const parameterInputSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['boolean', 'number', 'string', 'json']) }),
  z.object({
    kind: z.literal('choice'),
    choices: z.array(z.object({ label: z.string(), value: z.union([z.string(), z.number(), z.boolean()]) })),
  }),
]);
export type ParameterInput = z.infer<typeof parameterInputSchema>;

export const parameterSchema = z.object({
  name: z.string(),
  /** The type as TypeScript prints it. */
  type: z.string(),
  input: parameterInputSchema,
  /** What the server lets through. Absent when that is anything. */
  accepts: shapeSchema.optional(),
  optional: z.boolean(),
  /** A `...rest` parameter: its value is an array, spread into the call. */
  rest: z.boolean(),
  /** Present when the default is a literal. */
  default: jsonSchema.optional(),
  doc: z.string(),
});
export type Parameter = z.infer<typeof parameterSchema>;

/** A public method of a driver. */
export const methodSchema = z.object({
  name: z.string(),
  doc: z.string(),
  parameters: z.array(parameterSchema),
  /** Named in the driver's `static restricted`: only a developer may invoke it. */
  restricted: z.literal(true).optional(),
});
export type Method = z.infer<typeof methodSchema>;
