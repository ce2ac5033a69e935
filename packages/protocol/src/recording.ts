import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { PLAIN_PROTOCOL_NAMES } from './link-protocols.ts';
import { linkSchema } from './module.ts';
import type { TraceEvent } from './trace.ts';

export const RECORDING_FORMAT = 'driverbench-recording';
export const RECORDING_VERSION = 1;
/** In bytes. A recording stops before its events pass this. */
export const RECORDING_SIZE_LIMIT = 16 * 1024 * 1024;

/** Milliseconds since 1970, up to the year 3000. */
export const recordedTimeSchema = z.number().min(0).max(32_503_680_000_000);

/** The first line of a recording's file. */
export const recordingHeaderSchema = z.object({
  format: z.literal(RECORDING_FORMAT),
  version: z.literal(RECORDING_VERSION),
  module: z.string(),
  driver: z.string(),
  /** Of the driver's compiled code, to tell whether it has been edited since. Empty if that is not known. */
  fingerprint: z.string(),
  kind: z.enum(['device', 'service']),
  time: recordedTimeSchema,
  /** The `seq` at which it starts. Earlier events are the lead-in: what the connection had carried until then. */
  from: z.int(),
  /** Whether the lead-in goes back to the start of the connection with nothing missing. */
  unbroken: z.boolean(),
  /** The link and the state as they stood at `from`. */
  link: linkSchema,
  state: z.record(z.string(), jsonSchema),
  /** Each secret has a mask for its value. */
  settings: z.record(z.string(), jsonSchema),
  protocol: z.enum(PLAIN_PROTOCOL_NAMES).optional(),
  allowHosts: z.array(z.string()).optional(),
});
export type RecordingHeader = z.infer<typeof recordingHeaderSchema>;

/** The last line, unless the server died first. */
export const recordingEndSchema = z.object({
  type: z.literal('end'),
  reason: z.enum(['stopped', 'size-limit', 'module-removed', 'server-stopped']),
  time: recordedTimeSchema,
});
export type RecordingEnd = z.infer<typeof recordingEndSchema>;

export interface Recording {
  header: RecordingHeader;
  /** The lead-in, and then the recording itself. */
  events: TraceEvent[];
  end?: RecordingEnd;
}

export const recordingSummarySchema = z.object({
  id: z.string(),
  /** `interrupted`: its file has no end, but can be used as far as it goes. */
  status: z.enum(['recording', ...recordingEndSchema.shape.reason.options, 'interrupted', 'unreadable']),
  /** In bytes. */
  size: z.int(),
  /** Milliseconds since 1970. */
  time: z.number(),
  /** In milliseconds. It is known once the recording has an end. */
  duration: z.number().optional(),
  module: z.string().optional(),
  driver: z.string().optional(),
  /** Why it is `unreadable`. */
  problem: z.string().optional(),
});
export type RecordingSummary = z.infer<typeof recordingSummarySchema>;

/** The `seq` of the first and the last event wanted. */
export const traceRangeSchema = z
  .strictObject({ from: z.int().min(1), through: z.int().min(1) })
  .refine(({ from, through }) => from <= through, 'from must not come after through');
export type TraceRange = z.infer<typeof traceRangeSchema>;

/** The body of `POST /api/recordings`. With a `range`, it saves that part of the recent past and ends. */
export const recordingRequestSchema = z.strictObject({
  module: z.string().min(1),
  range: traceRangeSchema.optional(),
});
export type RecordingRequest = z.infer<typeof recordingRequestSchema>;

export const differenceSchema = z.object({
  /** Milliseconds into the recording. */
  at: z.number(),
  kind: z.enum(['send', 'state', 'result', 'error']),
  /** The call that it followed, such as `volume(40)`. */
  during: z.string().optional(),
  /** The state key, or the method. */
  subject: z.string().optional(),
  /** Each is written out for a reader, and is absent if that side had nothing. */
  recorded: z.string().optional(),
  replayed: z.string().optional(),
});
export type Difference = z.infer<typeof differenceSchema>;

export const replayReportSchema = z.object({
  /** Whether the driver's code has changed since the recording. */
  edited: z.boolean(),
  /** How many sends, state values and results were compared. */
  compared: z.int(),
  differences: z.array(differenceSchema),
  /** What the replay had to leave out. */
  notes: z.array(z.string()),
});
export type ReplayReport = z.infer<typeof replayReportSchema>;

export const specRequestSchema = z.strictObject({
  /** Writes the spec even though it fails. */
  evenIfFailing: z.boolean().optional(),
});

/** A spec or a simulator that was made from a recording. */
export const madeFileSchema = z.object({
  file: z.string(),
  /** Where the new code starts. Absent if nothing was written. */
  line: z.int().optional(),
  /** Why the spec does not pass. It is laid out for a fixed-width font. */
  problem: z.string().optional(),
  notes: z.array(z.string()),
});
export type MadeFile = z.infer<typeof madeFileSchema>;
