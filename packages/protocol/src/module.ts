import { z } from 'zod';
import { sourceLocationSchema } from './diagnostic.ts';
import { failureSchema } from './failure.ts';
import { cookieSchema } from './http.ts';
import { hexSchema, jsonSchema } from './json.ts';
import { methodSchema } from './method.ts';
import { faultsSchema } from './simulator.ts';

export const moduleStatusSchema = z.enum(['running', 'stopped', 'faulted']);
export type ModuleStatus = z.infer<typeof moduleStatusSchema>;

export const driverKindSchema = z.enum(['device', 'service', 'logic']);
export type DriverKind = z.infer<typeof driverKindSchema>;

/** Where a module's connection stands. `address` reads like `tcp://127.0.0.1:4352`, or is a service's `uri`. */
export const linkSchema = z.discriminatedUnion('phase', [
  /** The module is not running, or its driver has no transport. */
  z.object({ phase: z.literal('none') }),
  z.object({
    /** `idle`: make-and-break with nothing to send. `waiting`: open, but `waitReady` has not matched. */
    phase: z.enum(['idle', 'connecting', 'waiting', 'open']),
    address: z.string(),
  }),
  z.object({
    phase: z.literal('down'),
    address: z.string(),
    reason: failureSchema,
    /** The time of the next try, in milliseconds since 1970. */
    retryAt: z.number(),
  }),
]);
export type Link = z.infer<typeof linkSchema>;

export const subscriptionSchema = z.object({
  id: z.int(),
  key: z.string(),
  /** `outgoing`: this module hears another's state. `incoming`: another module, or an API client, hears this one's. */
  direction: z.enum(['own', 'outgoing', 'incoming']),
  /** The other end: a place such as `Display_2`, a module's id, or the name of a client. */
  peer: z.string().optional(),
  /** Where the subscribing driver subscribed. */
  source: sourceLocationSchema.optional(),
  /** How many notifications it has had. */
  count: z.int(),
  lastValue: jsonSchema.optional(),
});
export type Subscription = z.infer<typeof subscriptionSchema>;

export const queuedCommandSchema = z.object({
  id: z.int(),
  name: z.string().optional(),
  /** Its bytes or, for an HTTP request, those of a line such as `GET /path`. */
  data: hexSchema,
  priority: z.number(),
  /** How many times it has been transmitted. */
  tries: z.int(),
  phase: z.enum(['queued', 'sent']),
  /** Present when it has `match`. */
  match: z.literal(true).optional(),
  /** Present when it has `until`: how many frames this try has gathered. */
  gathered: z.int().optional(),
  /** Present when it has `cancelWith`. */
  longPoll: z.literal(true).optional(),
});
export type QueuedCommand = z.infer<typeof queuedCommandSchema>;

const patternSchema = z.union([
  z.object({ hex: hexSchema }),
  z.object({ regex: z.string(), flags: z.string() }),
]);

/** A driver's `static tokenize`, for display. */
export const tokenizerOptionsSchema = z.object({
  delimiter: patternSchema.optional(),
  indicator: patternSchema.optional(),
  msgLength: z.number().optional(),
  minLength: z.number().optional(),
  sizeLimit: z.number().optional(),
  encoding: z.string().optional(),
  callback: z.literal(true).optional(),
  /** In milliseconds. */
  gap: z.number().optional(),
});
export type TokenizerOptions = z.infer<typeof tokenizerOptionsSchema>;

/** What a list of modules shows. */
export const moduleSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  driver: z.string(),
  /** This and `genericName` are known once the driver has loaded. */
  kind: driverKindSchema.optional(),
  genericName: z.string().optional(),
  simulated: z.boolean(),
  status: moduleStatusSchema,
  /** Present while its definition keeps it stopped. */
  enabled: z.literal(false).optional(),
  connected: z.boolean(),
  /** Why it is `faulted`. */
  error: failureSchema.optional(),
});
export type ModuleSummary = z.infer<typeof moduleSummarySchema>;

export const moduleDetailSchema = moduleSummarySchema.extend({
  /** Counts the driver's loads and reloads, from 1. It is 0 until the first. */
  version: z.int(),
  link: linkSchema,
  methods: z.array(methodSchema),
  state: z.record(z.string(), jsonSchema),
  /** State keys whose values were changed in place and not published. Looked for only while someone watches. */
  mutated: z.array(z.string()),
  subscriptions: z.array(subscriptionSchema),
  /** The commands in flight, then those that wait, in the order they will go. */
  queue: z.array(queuedCommandSchema),
  /** With no `options`, each read is a frame. */
  tokenizer: z.object({ buffer: hexSchema, options: tokenizerOptionsSchema.optional() }),
  /** A service's cookie jar. */
  cookies: z.array(cookieSchema),
  /** Present when the module is simulated. */
  faults: faultsSchema.optional(),
});
export type ModuleDetail = z.infer<typeof moduleDetailSchema>;
