import type { Declaration } from '@driverbench/sdk/boundary';
import type * as sdk from '@driverbench/sdk/options';
import { z } from 'zod';
import { commandDefaultsSchema } from './command-options.ts';
import {
  checkOptions,
  countSchema,
  durationSchema,
  encodingSchema,
  functionSchema,
  portSchema,
  schemaFor,
} from './option-check.ts';
import { requestDefaultsSchema, type ServiceConfig, serviceConfigSchema } from './request-options.ts';

const patternSchema = z.union([
  z.object({ bytes: z.string() }),
  z.object({ regex: z.string(), flags: z.string() }),
]);

/** An author may keep more in `meta`, such as a maker or a model. */
const metaSchema = schemaFor<sdk.DriverMeta>()(
  z.object({
    name: z.string().optional(),
    genericName: z.string().min(1).optional(),
    description: z.string().optional().catch(undefined),
    tcpPort: portSchema.optional(),
    udpPort: portSchema.optional(),
    settings: z.record(z.string(), z.unknown()).optional(),
  }),
);

/** The tokeniser checks the numbers, and how the options go together. */
export const tokenizeSchema = schemaFor<sdk.TokenizeOptions>()(
  z.strictObject({
    delimiter: patternSchema.optional(),
    indicator: patternSchema.optional(),
    msgLength: z.number().optional(),
    minLength: z.number().optional(),
    sizeLimit: z
      .number()
      .max(16 * 1024 * 1024, 'expected at most 16 MiB')
      .optional(),
    encoding: encodingSchema.optional(),
    callback: functionSchema.optional(),
    gap: durationSchema.optional(),
  }),
);
export type Tokenize = z.output<typeof tokenizeSchema>;

export const configSchema = schemaFor<sdk.ConnectionConfig>()(
  z.strictObject({
    waitReady: patternSchema.optional(),
    readyTimeout: durationSchema.default(10_000),
    beforeTransmit: functionSchema.optional(),
    beforeBuffering: functionSchema.optional(),
    clearQueueOnDisconnect: z.boolean().default(false),
    flushBufferOnDisconnect: z.boolean().default(true),
    telnet: z.boolean().default(false),
    makeBreak: z.boolean().default(false),
    inactivityTimeout: durationSchema.default(0),
    maxTimeouts: countSchema.default(3),
    concurrency: countSchema.min(1, 'expected 1 or more').max(1000, 'expected at most 1000').default(1),
    localPort: portSchema.optional(),
  }),
);
export type Config = z.output<typeof configSchema>;

interface CommonDeclaration {
  name: string;
  genericName: string;
  meta: z.output<typeof metaSchema>;
  tokenize: Tokenize;
}
export type DeviceDeclaration = CommonDeclaration & { kind: 'device' | 'logic'; config: Config };
export type ServiceDeclaration = CommonDeclaration & { kind: 'service'; config: ServiceConfig };

/** A driver's static members, checked and with their defaults. */
export type DriverDeclaration = DeviceDeclaration | ServiceDeclaration;

export function parseDeclaration(declaration: Declaration): DriverDeclaration {
  const meta = checkOptions('meta', metaSchema, declaration.meta);
  const { kind, config } = declaration;
  checkOptions(
    'defaults',
    kind === 'service' ? requestDefaultsSchema : commandDefaultsSchema,
    declaration.defaults,
  );
  // esbuild puts a `_` before the name of a class that refers to itself.
  const className = String(declaration.className).replace(/^_/, '');
  const common = {
    name: meta.name ?? className,
    genericName: meta.genericName ?? className,
    meta,
    tokenize: checkOptions('tokenize', tokenizeSchema, declaration.tokenize),
  };
  return kind === 'service'
    ? { ...common, kind, config: checkOptions('config', serviceConfigSchema, config) }
    : { ...common, kind, config: checkOptions('config', configSchema, config) };
}
