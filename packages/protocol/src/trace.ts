import { z } from 'zod';
import { sourceLocationSchema } from './diagnostic.ts';
import { failureSchema } from './failure.ts';
import {
  cookieSchema,
  httpEndSchema,
  httpRequestSchema,
  httpResponseSchema,
  responseMessageSchema,
} from './http.ts';
import { hexSchema, jsonSchema } from './json.ts';
import { methodSchema } from './method.ts';
import {
  linkSchema,
  moduleDetailSchema,
  moduleStatusSchema,
  queuedCommandSchema,
  subscriptionSchema,
  tokenizerOptionsSchema,
} from './module.ts';

export const logLevelSchema = z.enum(['debug', 'info', 'warn', 'error']);
export type LogLevel = z.infer<typeof logLevelSchema>;

export const discardReasonSchema = z.enum([
  /** It came before an indicator. */
  'no-indicator',
  /** The frame was shorter than `minLength`. */
  'too-short',
  /** The frame was longer than `sizeLimit`. */
  'too-long',
  /** The driver's `callback` or RegExp failed on it. */
  'tokenizer-error',
  /** The frame was unfinished when a silence of `gap` came. */
  'gap',
  /** It came before `waitReady` matched. */
  'not-ready',
  /** The link dropped, or the module stopped, with the frame unfinished. */
  'flushed',
]);
export type DiscardReason = z.infer<typeof discardReasonSchema>;

const event = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({
    type: z.literal(type),
    /** Counts a module's events from 1, with no gaps. */
    seq: z.int(),
    /** Milliseconds since 1970. */
    time: z.number(),
    /** The `seq` of the event that led to this one. */
    cause: z.int().optional(),
    ...shape,
  });

/** Calls in a driver's files, innermost first. */
const stackSchema = z.array(sourceLocationSchema.extend({ name: z.string() }));

/** The bytes that the tokeniser took off either end. */
const framing = { indicator: hexSchema.optional(), delimiter: hexSchema.optional() };

export const traceEventSchema = z.discriminatedUnion('type', [
  event('status', { status: moduleStatusSchema, error: failureSchema.optional() }),
  /** A version of the driver took over. */
  event('loaded', {
    version: z.int(),
    name: z.string(),
    methods: z.array(methodSchema),
    tokenize: tokenizerOptionsSchema.optional(),
  }),
  event('link', { link: linkSchema }),
  event('connected', { connected: z.boolean() }),

  /** Bytes as they crossed the socket. For HTTP, `exchange` is the `seq` of their `request`. */
  event('rx', { data: hexSchema, exchange: z.int().optional() }),
  event('tx', { data: hexSchema, exchange: z.int().optional() }),
  /** `text` is present when the tokeniser has an `encoding`. */
  event('frame', { data: hexSchema, text: z.string().optional(), ...framing }),
  event('discard', { data: hexSchema, reason: discardReasonSchema, ...framing }),
  /** An indicator or a delimiter with no frame of its own, such as an empty line's. */
  event('framing', { data: hexSchema, role: z.enum(['indicator', 'delimiter']) }),
  /** The tokeniser's buffer is now its last `keep` bytes, followed by `append`. */
  event('buffer', { keep: z.int(), append: hexSchema }),

  /** An HTTP exchange began. Its cause is the command's `sent`, or the end of the leg before it. */
  event('request', httpRequestSchema.shape),
  /** Each `request` is ended by one of these two. */
  event('response', httpResponseSchema.shape),
  /** `partial` is as much as came of a response that was cut off after its headers. */
  event('unanswered', {
    ...httpEndSchema.shape,
    error: failureSchema,
    partial: responseMessageSchema.optional(),
  }),
  /** The whole jar, after a change. */
  event('cookies', { cookies: z.array(cookieSchema) }),

  /** Where the driver made the command that is queued next. Recorded only while someone watches. */
  event('issued', { id: z.int(), stack: stackSchema }),
  /** A command joined the queue, or came back to it for a retry, behind `position` others. */
  event('queued', { command: queuedCommandSchema, position: z.int(), retry: z.string().optional() }),
  event('sent', { id: z.int() }),
  /** The frame that is its cause joined the reply of a command with `until`, which now has this many. */
  event('gathered', { id: z.int(), frames: z.int() }),
  /** A command ended: in success, unless there is an `error`. */
  event('settled', { id: z.int(), error: failureSchema.optional() }),

  /** A key was set or, with no `value`, deleted. `source` is known only while someone watches. */
  event('state', { key: z.string(), value: jsonSchema.optional(), source: sourceLocationSchema.optional() }),
  /** A line wrote the value that a key had already. Recorded once for a line, and only while someone watches. */
  event('rewritten', { key: z.string(), value: jsonSchema.optional(), source: sourceLocationSchema }),
  event('mutated', { keys: z.array(z.string()) }),
  event('subscribed', subscriptionSchema.omit({ count: true, lastValue: true }).shape),
  event('notified', { id: z.int(), value: jsonSchema.optional() }),
  event('unsubscribed', { id: z.int() }),

  /** `caller` is the id of a module, or the name of a token. */
  event('call', { method: z.string(), caller: z.string().optional(), args: z.array(jsonSchema) }),
  /** `call` is the `seq` of the `call`, since calls can return in any order. Older recordings lack it. */
  event('returned', {
    call: z.int().optional(),
    method: z.string(),
    value: jsonSchema.optional(),
    error: failureSchema.optional(),
  }),
  event('timer', { schedule: z.string() }),
  event('log', {
    level: logLevelSchema,
    message: z.string(),
    source: sourceLocationSchema.optional(),
    /** Present when driver code threw: the calls that led there, innermost first. */
    stack: stackSchema.optional(),
  }),
]);
export type TraceEvent = z.infer<typeof traceEventSchema>;
export type TraceEventOf<Type extends TraceEvent['type']> = Extract<TraceEvent, { type: Type }>;

/** The next stretch of a module's trace. */
export const traceUpdateSchema = z.object({
  module: z.string(),
  events: z.array(traceEventSchema),
  /** How many events before these the reader will never get. */
  missed: z.int(),
  /**
   * The module as it stands after `events`. It comes with the first update and whenever the events
   * alone would not tell; otherwise `foldEvents` brings the last one up to date.
   */
  snapshot: moduleDetailSchema.optional(),
  /** The module as it stood before `events`, to rewind from. It comes with the first update and after a gap. */
  start: moduleDetailSchema.optional(),
});
export type TraceUpdate = z.infer<typeof traceUpdateSchema>;
