import type * as sdk from '@driverbench/sdk/options';
import { z } from 'zod';
import {
  checkOptions,
  countSchema,
  durationSchema,
  encodingSchema,
  functionSchema,
  OptionError,
  schemaFor,
} from './option-check.ts';

/** The defaults are ACAEngine's. */
export const commandDefaultsSchema = schemaFor<sdk.CommandDefaults>()(
  z.strictObject({
    wait: z.boolean().default(true),
    timeout: durationSchema.refine((timeout) => timeout > 0, 'expected more than 0').default(5000),
    retries: countSchema.default(2),
    // JSON has no Infinity, so the kernel spells it out.
    maxWaits: z
      .union(
        [countSchema, z.literal('Infinity').transform(() => Infinity)],
        'expected a whole number, or Infinity',
      )
      .default(3),
    priority: z.number().default(50),
    priorityBonus: z.number().default(20),
    delay: durationSchema.default(0),
    delayOnReceive: durationSchema.default(0),
    forceDisconnect: z.boolean().default(false),
    hexString: z.boolean().optional(),
    encoding: encodingSchema.optional(),
  }),
);

const commandOptionsSchema = schemaFor<Omit<sdk.CommandOptions, 'until' | 'cancelWith' | 'context'>>()(
  commandDefaultsSchema.extend({
    name: z.string().optional(),
    clearQueue: z.boolean().default(false),
    onReceive: functionSchema.optional(),
    match: functionSchema.optional(),
  }),
).extend({
  /** Only its kind crosses. */
  until: z.enum(['string', 'regexp', 'function'], 'expected text, a RegExp or a function').optional(),
  /** Bytes, one character each. */
  cancelWith: z.string().min(1, 'expected at least one byte').optional(),
  /** It never leaves the sandbox. */
  context: z.never().optional(),
});

const NEED_A_REPLY = ['onReceive', 'match', 'until', 'cancelWith'] as const;

export type CommandOptions = z.output<typeof commandOptionsSchema>;

export function parseCommandOptions(given: unknown): CommandOptions {
  const options = checkOptions('options', commandOptionsSchema, given);
  const needless = !options.wait && NEED_A_REPLY.find((name) => options[name]);
  if (needless) {
    throw new OptionError(
      'options',
      `With \`wait: false\` no reply reaches \`${needless}\`. Remove one of them.`,
    );
  }
  // The driver's loop makes the next long poll. A retry would run beside it.
  return options.cancelWith ? { ...options, retries: 0 } : options;
}

const OPTIONS_REMEMBERED = 100;

/** Reads options from JSON text. A driver sends the same few again and again, so each is parsed once. */
export function commandOptionsReader(): (json: string) => CommandOptions {
  const parsed = new Map<string, CommandOptions>();
  return (json) => {
    const known = parsed.get(json);
    if (known) return known;
    const options = parseCommandOptions(JSON.parse(json));
    if (parsed.size === OPTIONS_REMEMBERED) parsed.clear();
    parsed.set(json, options);
    return options;
  };
}
