import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { saveResultSchema } from './rest.ts';

/** A `$` setting that is read from the server's environment. */
export const envSecretSchema = z.strictObject({ env: z.string() });

/** What the API gives in place of any other `$` setting. Sent back, it keeps the secret as it is. */
export const hiddenSecretSchema = z.strictObject({ hidden: z.enum(['encrypted', 'plain']) });
export type HiddenSecret = z.infer<typeof hiddenSecretSchema>;

/** What `GET`, `PUT` and `PATCH` of `/api/{modules,systems}/:id/settings` carry. */
export const settingsViewSchema = z.record(z.string(), jsonSchema);
export type SettingsView = z.infer<typeof settingsViewSchema>;

/**
 * A module or a system as the workspace file spells it, with its secrets hidden: what
 * `GET /api/{modules,systems}/:id/definition` gives, and what `POST`, `PUT` and `PATCH` take.
 * The keys are those of `moduleDefinitionSchema` and `systemDefinitionSchema`.
 */
export const definitionViewSchema = z.record(z.string(), jsonSchema);
export type DefinitionView = z.infer<typeof definitionViewSchema>;

/** The answer to every edit of the workspace file. After a removal there is no `definition`. */
export const editResultSchema = saveResultSchema.extend({ definition: definitionViewSchema.optional() });
export type EditResult = z.infer<typeof editResultSchema>;
