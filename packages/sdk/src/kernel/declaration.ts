import type { CommandDefaults } from '../api/command.ts';
import type { ConnectionConfig } from '../api/connection.ts';
import type { DriverMeta } from '../api/driver-base.ts';
import type { TokenizeOptions } from '../api/frame.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { Declaration, Pattern } from '../boundary/messages.ts';
import { type Data, toBinary } from '../bytes/data.ts';

export interface Statics {
  meta?: DriverMeta | undefined;
  tokenize?: TokenizeOptions | undefined;
  defaults?: CommandDefaults | undefined;
  config?: ConnectionConfig | undefined;
}

/** Puts a driver's static members in a form that JSON can carry. A function stays behind, as its type's name. */
export function declareStatics({
  meta,
  tokenize,
  defaults,
  config,
}: Statics): Omit<Declaration, 'kind' | 'className' | 'restricted'> {
  const encoding = tokenize?.encoding;
  return {
    meta,
    defaults,
    config: declareConfig(config, encoding),
    tokenize: isObject(tokenize)
      ? {
          ...tokenize,
          delimiter: declarePattern('tokenize.delimiter', tokenize.delimiter, encoding),
          indicator: declarePattern('tokenize.indicator', tokenize.indicator, encoding),
          callback: declareFunction(tokenize.callback),
        }
      : tokenize,
  };
}

export function declareConfig(config: ConnectionConfig | undefined, encoding: string | undefined): unknown {
  if (!isObject(config)) return config;
  return {
    ...config,
    waitReady: declarePattern('config.waitReady', config.waitReady, encoding),
    beforeTransmit: declareFunction(config.beforeTransmit),
    beforeBuffering: declareFunction(config.beforeBuffering),
  };
}

function declarePattern(
  option: string,
  pattern: Data | RegExp | undefined,
  encoding?: string,
): Pattern | undefined {
  if (pattern === undefined) return undefined;
  if (pattern instanceof RegExp) return { regex: pattern.source, flags: pattern.flags };
  try {
    return { bytes: toBinary(pattern, encoding) };
  } catch (error) {
    throw new DriverError('invalid-option', `${option}: ${(error as Error).message}`);
  }
}

function declareFunction(value: unknown): string | undefined {
  return value === undefined ? undefined : typeof value;
}

function isObject<Value>(value: Value): value is Value & object {
  return typeof value === 'object' && value !== null;
}
