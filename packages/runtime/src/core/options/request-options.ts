import type * as sdk from '@driverbench/sdk/options';
import { z } from 'zod';
import { commandDefaultsSchema } from './command-options.ts';
import { countSchema, functionSchema, portSchema, schemaFor } from './option-check.ts';

/** A PIN in the settings is often a number. */
const textSchema = z.union([z.string(), z.number().transform(String)], 'expected a string');

const credentialsSchema = schemaFor<sdk.Credentials>()(
  z.strictObject({
    user: textSchema,
    password: textSchema,
    domain: z.string().optional(),
  }),
);
export type Credentials = z.output<typeof credentialsSchema>;

export const proxySchema = schemaFor<sdk.HttpProxy>()(
  z.strictObject({
    host: z.string().regex(/^[\w.:[\]-]+$/, 'expected a host name or an IP address, with no scheme or path'),
    port: portSchema,
    username: textSchema.nullish(),
    password: textSchema.nullish(),
  }),
);
export type ProxyOptions = z.output<typeof proxySchema>;

const headerSchema = z.union(
  [textSchema, z.array(textSchema), z.record(z.string(), textSchema)],
  'expected a string or a number',
);

export const requestDefaultsSchema = schemaFor<sdk.RequestDefaults>()(
  commandDefaultsSchema
    .pick({
      timeout: true,
      retries: true,
      priority: true,
      priorityBonus: true,
      delay: true,
      delayOnReceive: true,
      encoding: true,
    })
    .extend({
      headers: z.record(z.string(), headerSchema).default({}),
      keepalive: z.boolean().default(true),
      digest: credentialsSchema.optional(),
      ntlm: credentialsSchema.optional(),
      followRedirects: z.boolean().default(false),
      idempotent: z.boolean().optional(),
    }),
);

export const requestOptionsSchema = schemaFor<
  Omit<sdk.RequestOptions, 'body' | 'json'> & { body?: never; json?: never }
>()(
  requestDefaultsSchema.extend({
    name: z.string().optional(),
    clearQueue: z.boolean().default(false),
    onReceive: functionSchema.optional(),
    query: z.union([z.string(), z.record(z.string(), z.json())], 'expected a string or an object').optional(),
    file: z.string().min(1).optional(),
    proxy: proxySchema.nullish(),
    // These two cross apart from the options. They are here to be suggested for a misspelling.
    body: z.never().optional(),
    json: z.never().optional(),
  }),
);
export type RequestOptions = z.output<typeof requestOptionsSchema>;

export const serviceConfigSchema = schemaFor<sdk.ServiceConfig>()(
  z.strictObject({
    proxy: proxySchema.nullish(),
    concurrency: z.int().min(1).max(16).default(1),
    maxTimeouts: countSchema.default(3),
    clearQueueOnDisconnect: z.boolean().default(false),
  }),
);
export type ServiceConfig = z.output<typeof serviceConfigSchema>;
