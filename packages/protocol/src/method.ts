import { z } from 'zod';
import { jsonSchema } from './json.ts';

/** The JSON values that a TypeScript type allows. `undefined` stands for a value that is left out. */
export type Shape =
  | { kind: 'any' | 'undefined' | 'null' | 'boolean' | 'number' | 'string' }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'union'; members: Shape[] }
  /** `items` come first, in order. With no `rest`, nothing may follow them. */
  | { kind: 'array'; items: Shape[]; rest?: Shape }
  /** Other keys are allowed, as in TypeScript. Their values must fit `rest`. */
  | { kind: 'object'; properties: [string, Shape][]; rest?: Shape };

export const shapeSchema: z.ZodType<Shape> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.enum(['any', 'undefined', 'null', 'boolean', 'number', 'string']) }),
    z.object({ kind: z.literal('literal'), value: z.union([z.string(), z.number(), z.boolean()]) }),
    z.object({ kind: z.literal('union'), members: z.array(shapeSchema) }),
    z.object({ kind: z.literal('array'), items: z.array(shapeSchema), rest: shapeSchema.optional() }),
    z.object({
      kind: z.literal('object'),
      properties: z.array(z.tuple([z.string(), shapeSchema])),
      rest: shapeSchema.optional(),
    }),
  ]),
);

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
