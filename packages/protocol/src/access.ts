import { z } from 'zod';
import { ROLES } from './role-order.ts';

/** A shorter secret would be given away by the gaps that masking it left everywhere. */
export const SHORTEST_SECRET = 3;

export const roleSchema = z.enum(ROLES, `expected one of ${ROLES.join(', ')}`);

/** `GET /api/session`: who the token belongs to. */
export const sessionSchema = z.object({ name: z.string(), role: roleSchema });
export type Session = z.infer<typeof sessionSchema>;

/** The body of `POST /api/tokens`. Names are compared without regard to case. */
export const tokenRequestSchema = z.strictObject({
  name: z
    .string()
    .trim()
    .normalize()
    .regex(
      /^[\p{L}\p{N}][\p{L}\p{M}\p{N} _.@'-]{0,63}$/u,
      `use up to 64 letters, digits, spaces and _ . @ ' -, and start with a letter or digit`,
    ),
  role: roleSchema,
});
export type TokenRequest = z.infer<typeof tokenRequestSchema>;

/** `GET /api/tokens` gives an array of these. `created` is an ISO 8601 time. */
export const tokenSummarySchema = sessionSchema.extend({ created: z.string() });
export type TokenSummary = z.infer<typeof tokenSummarySchema>;

/** The answer to `POST /api/tokens`: the only time that the token itself is given. */
export const newTokenSchema = tokenSummarySchema.extend({ token: z.string() });
export type NewToken = z.infer<typeof newTokenSchema>;
