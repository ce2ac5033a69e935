import { z } from 'zod';
import { sourceLocationSchema } from './diagnostic.ts';
import { hexSchema } from './json.ts';
import { traceUpdateSchema } from './trace.ts';

/** The body of `POST /api/specs/run`. Each key narrows what is run, so `{}` is every spec of the workspace. */
export const specSelectionSchema = z
  .strictObject({
    /** A spec file, or the driver or simulator beside it. */
    file: z.string().min(1).optional(),
    /** The line on which the spec starts. */
    line: z.int().min(1).optional(),
    /** Part of a spec's name, in any letter case. */
    name: z.string().optional(),
  })
  .refine(({ file, line }) => file !== undefined || line === undefined, 'a line needs a file');
export type SpecSelection = z.infer<typeof specSelectionSchema>;

/** Something worth knowing that is not the failure: a spec's own log, or bytes that it never looked at. */
export const specNoteSchema = z.object({ message: z.string(), source: sourceLocationSchema.optional() });
export type SpecNote = z.infer<typeof specNoteSchema>;

export const specFailureSchema = z.object({
  /** It may have several lines, laid out for a fixed-width font. */
  message: z.string(),
  /** The line of the spec at which it failed, or that of a compile error. */
  source: sourceLocationSchema,
  /** Where the driver threw, if that is the cause. */
  driverSource: sourceLocationSchema.optional(),
  /** Present when the driver sent the wrong bytes. */
  bytes: z.object({ expected: hexSchema, actual: hexSchema }).optional(),
});
export type SpecFailure = z.infer<typeof specFailureSchema>;

export const specResultSchema = z.object({
  name: z.string(),
  /** Where the spec starts. */
  source: sourceLocationSchema,
  /** How many times it ran: more than once if its replies were split. */
  runs: z.int(),
  /** Absent when it passed. */
  failure: specFailureSchema.optional(),
  notes: z.array(specNoteSchema),
  /** Of the run that failed, with a snapshot of the module as it was then. */
  trace: traceUpdateSchema.optional(),
});
export type SpecResult = z.infer<typeof specResultSchema>;

export const specFileResultSchema = z.object({
  file: z.string(),
  /** Why none of its specs could run. */
  failure: specFailureSchema.optional(),
  specs: z.array(specResultSchema),
});
export type SpecFileResult = z.infer<typeof specFileResultSchema>;

export const specReportSchema = z.object({
  /** At least one spec ran, and nothing failed. */
  passed: z.boolean(),
  /** Why there was nothing to run. */
  problem: z.string().optional(),
  files: z.array(specFileResultSchema),
});
export type SpecReport = z.infer<typeof specReportSchema>;
