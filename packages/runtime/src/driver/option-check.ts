import { FailureError } from '@driverbench/protocol';
import { parseDuration } from '@driverbench/sdk/boundary';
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
