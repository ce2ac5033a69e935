import type { CommandDefaults, CommandOptions } from '../api/command.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { Binary } from '../boundary/messages.ts';
import { type Data, fromHex, toBinary } from '../bytes/data.ts';

/** The bytes that a command with these options makes of `data`. */
export function encodeCommand(data: Data, { hexString, encoding }: CommandOptions): Binary {
  return hexString && typeof data === 'string' ? toBinary(fromHex(data)) : toBinary(data, encoding);
}

/** Puts defaults in a form that JSON can carry, for the host to check. */
export function declareDefaults<Defaults extends CommandDefaults | undefined>(defaults: Defaults) {
  return defaults?.maxWaits === Infinity ? { ...defaults, maxWaits: 'Infinity' } : defaults;
}

/** The same for a command's options. Code stays behind, as its type's name, and so does `context`. */
export function declareOptions(options: CommandOptions): unknown {
  const { onReceive, match, until, cancelWith, context } = options;
  const isPlain =
    !onReceive && !match && until === undefined && cancelWith === undefined && context === undefined;
  if (isPlain) return declareDefaults(options);
  return {
    ...declareDefaults(options),
    onReceive: onReceive && typeof onReceive,
    match: match && typeof match,
    until: until instanceof RegExp ? 'regexp' : until === undefined ? undefined : typeof until,
    cancelWith: cancelWith === undefined ? undefined : encodeCancel(cancelWith, options),
    context: undefined,
  };
}

function encodeCancel(data: Data, options: CommandOptions): Binary {
  try {
    return encodeCommand(data, options);
  } catch (error) {
    throw new DriverError('invalid-option', `options.cancelWith: ${(error as Error).message}`);
  }
}
