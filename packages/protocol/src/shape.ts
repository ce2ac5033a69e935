import { z } from 'zod';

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
