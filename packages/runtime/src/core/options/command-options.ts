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
    maxWaits: countSchema.default(3),
    priority: z.number().default(50),
    priorityBonus: z.number().default(20),
    delay: durationSchema.default(0),
    delayOnReceive: durationSchema.default(0),
    forceDisconnect: z.boolean().default(false),
    hexString: z.boolean().optional(),
    encoding: encodingSchema.optional(),
  }),
);

const commandOptionsSchema = schemaFor<sdk.CommandOptions>()(
  commandDefaultsSchema.extend({
    name: z.string().optional(),
    clearQueue: z.boolean().default(false),
    onReceive: functionSchema.optional(),
  }),
);

export type CommandOptions = z.output<typeof commandOptionsSchema>;

export function parseCommandOptions(given: unknown): CommandOptions {
  const options = checkOptions('options', commandOptionsSchema, given);
  if (options.onReceive && !options.wait) {
    throw new OptionError('options', 'With `wait: false` no reply reaches `onReceive`. Remove one of them.');
  }
  return options;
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
