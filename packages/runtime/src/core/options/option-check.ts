import { FailureError } from '@driverbench/protocol';
import { type Pattern, parseDuration } from '@driverbench/sdk/boundary';
import { z } from 'zod';
import { encodingNamed, unknownEncoding } from '../encoding.ts';

/** A mistake in one of a driver's groups of options, such as `tokenize`. */
export class OptionError extends FailureError {
  constructor(
    readonly group: string,
    message: string,
  ) {
    super({ code: 'invalid-option', owner: 'driver', message });
  }
}

export const durationSchema = z.unknown().transform((duration, context) => {
  try {
    return parseDuration(duration);
  } catch (error) {
    context.addIssue((error as Error).message);
    return z.NEVER;
  }
});

export const encodingSchema = z.string().transform((encoding, context) => {
  const name = encodingNamed(encoding);
  if (!name) context.addIssue(unknownEncoding(encoding));
  return name ?? z.NEVER;
});

/** A function stays in the sandbox, and the name of its type comes in its place. */
export const functionSchema = z.literal('function', 'expected a function');

export const countSchema = z.int('expected a whole number').min(0, 'expected 0 or more');

export const portSchema = z.int().min(1).max(65535);

/** An option's value as it comes out of the sandbox. */
type Crossed<Value> = RegExp extends Value ? Pattern : Plain<Value>;
/** What lies deeper than two levels, or is `unknown`, is left to the schema: `never` fits any. */
type Plain<Value, Depth extends 0[] = []> = Depth extends [0, 0, 0]
  ? never
  : unknown extends Value
    ? never
    : Value extends (...args: never) => unknown
      ? 'function'
      : Value extends object
        ? { -readonly [Key in keyof Value]: Plain<Exclude<Value[Key], undefined>, [...Depth, 0]> }
        : Value;

/** The options that only one side has, and those whose declared type the schema would refuse. */
type Disagreement<Options, Input> =
  | Exclude<keyof Input, keyof Options>
  | {
      [Key in keyof Options]-?: Key extends keyof Input
        ? Crossed<Options[Key]> extends Input[Key]
          ? never
          : Key
        : Key;
    }[keyof Options];

/** Holds a schema to the type that the SDK gives authors. If the two differ, the type checker names the option. */
export function schemaFor<Options>() {
  return <Schema extends z.ZodObject>(
    schema: Schema & Record<Disagreement<Options, z.input<Schema>>, 'differs from the SDK'>,
  ): Schema => schema;
}

export function checkOptions<Schema extends z.ZodObject>(
  group: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const { data, error } = schema.safeParse(options ?? {});
  if (!error) return data;

  const problems = error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' && issue.path.length === 0
      ? issue.keys.map(
          (key) => `${group}.${key}: there is no such option. ${suggest(key, Object.keys(schema.shape))}`,
        )
      : `${[group, ...issue.path].join('.')}: ${issue.message.replace(/^Invalid input: /, '').replace(/\.?$/, '.')}`,
  );
  throw new OptionError(group, problems.join(' '));
}

/** ACAEngine's drivers spell the same options in snake_case. */
function suggest(key: string, known: string[]): string {
  const meant = known.find((name) => name.toLowerCase() === key.toLowerCase().replaceAll('_', ''));
  return meant ? `Use ${meant}.` : `The options are ${known.join(', ')}.`;
}
