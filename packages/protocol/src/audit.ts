import { z } from 'zod';
import { roleSchema } from './access.ts';

export const AUDIT_VERSION = 1;

export const auditActionSchema = z.enum([
  'invoke',
  'signal',
  'send',
  'save',
  'rename',
  'delete',
  'start',
  'stop',
  'restart',
  'set-faults',
  'run-specs',
  'record',
  'replay',
  'make-spec',
  'make-simulator',
  'add',
  'change',
  'remove',
  'change-settings',
  'encrypt-secrets',
  'create-token',
  'revoke-token',
]);
export type AuditAction = z.infer<typeof auditActionSchema>;

/** What was acted on. It holds names, never values. */
export const auditTargetSchema = z
  .object({
    module: z.string(),
    system: z.string(),
    method: z.string(),
    /** A boolean argument as it was, and the type of any other: a string or a number may be a password. */
    args: z.array(z.union([z.boolean(), z.string()])),
    /** Of state, of settings or of a definition. */
    keys: z.array(z.string()),
    file: z.string(),
    /** The file's new path. */
    to: z.string(),
    recording: z.string(),
    token: z.string(),
    role: roleSchema,
  })
  .partial();
export type AuditTarget = z.infer<typeof auditTargetSchema>;

/** A line of the audit log. `GET /api/audit` gives an array of these, newest first. */
export const auditEntrySchema = z.object({
  version: z.literal(AUDIT_VERSION),
  /** ISO 8601. */
  time: z.string(),
  via: z.enum(['api', 'placeos', 'cli', 'driver']),
  /** The name of the token, the user of the command line, or the id of the module. */
  name: z.string(),
  role: roleSchema.optional(),
  action: auditActionSchema,
  target: auditTargetSchema,
  /** `ok`, the code of the error, or `unanswered` if the caller left first. */
  outcome: z.string(),
  /** How many refusals were merged into this entry, which describes the last of them. */
  count: z.int().optional(),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** The query of `GET /api/audit`. */
export const auditQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  offset: z.coerce.number().int().min(0).default(0),
});
export type AuditQuery = z.infer<typeof auditQuerySchema>;
