import { z } from 'zod';
import { hexSchema } from './json.ts';

/** How much of a body a trace event holds, in characters of text or in bytes. */
export const BODY_PREVIEW_LIMIT = 64 * 1024;

/** In the order and the letter case of the wire. Credentials are masked. */
export const httpHeadersSchema = z.array(z.tuple([z.string(), z.string()]));
export type HttpHeaders = z.infer<typeof httpHeadersSchema>;

/** A body after decompression. It has one of `text`, `hex` and `file`. */
export const httpBodySchema = z.object({
  /** Of the whole body, in bytes. */
  size: z.int(),
  text: z.string().optional(),
  hex: hexSchema.optional(),
  /** A workspace path, such as `files/logo.png`. */
  file: z.string().optional(),
  /** Whether `text` or `hex` stops at `BODY_PREVIEW_LIMIT`. */
  truncated: z.boolean(),
});
export type HttpBody = z.infer<typeof httpBodySchema>;

export const httpRequestSchema = z.object({
  /** The `id` of the queued command that it serves. */
  command: z.int(),
  /** Why it was sent. `reconnect`: the leg before it found its kept-alive connection closed. */
  leg: z.enum(['first', 'authentication', 'redirect', 'reconnect']),
  verb: z.string(),
  /** Absolute, with no user name or password. */
  url: z.string(),
  headers: httpHeadersSchema,
  body: httpBodySchema.optional(),
  /** Who the driver signs in as, even on a leg that carries no credentials yet. */
  auth: z.object({ scheme: z.enum(['basic', 'digest', 'ntlm']), user: z.string() }).optional(),
  /** `address` reads like `192.0.2.1:3128`. */
  proxy: z.object({ address: z.string(), user: z.string().optional() }).optional(),
  /** Present when the module accepts any certificate. */
  insecure: z.literal(true).optional(),
});
export type HttpRequest = z.infer<typeof httpRequestSchema>;

/** What is known of an exchange once it has ended, well or badly. */
export const httpEndSchema = z.object({
  /** The `seq` of its `request` event. */
  exchange: z.int(),
  /** In milliseconds from the request. A stage that was never reached is absent. */
  timing: z.object({ connected: z.number().optional(), firstByte: z.number().optional(), total: z.number() }),
  /** Whether it went on a connection that was kept alive. */
  reused: z.boolean(),
  /** How many bytes crossed the wire, even if `tx` and `rx` events hold only the first of them. */
  bytesSent: z.int(),
  bytesReceived: z.int(),
});

/** A response, whole or as far as it came. */
export const responseMessageSchema = z.object({
  status: z.int(),
  statusText: z.string(),
  httpVersion: z.string(),
  headers: httpHeadersSchema,
  body: httpBodySchema.optional(),
});
export type ResponseMessage = z.infer<typeof responseMessageSchema>;

export const httpResponseSchema = httpEndSchema.extend(responseMessageSchema.shape);

/** A cookie in a module's jar. Its value is a credential, and never leaves the runtime. */
export const cookieSchema = z.object({
  name: z.string(),
  /** The length of its value. */
  size: z.int(),
  domain: z.string(),
  path: z.string(),
  /** Milliseconds since 1970. Without it, the cookie lasts until the module stops. */
  expires: z.number().optional(),
  secure: z.boolean(),
  httpOnly: z.boolean(),
});
export type Cookie = z.infer<typeof cookieSchema>;
