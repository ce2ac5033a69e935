import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { moduleDefinitionSchema } from './workspace.ts';

/** In the library's folder, beside the `drivers/` that it lists. */
export const CATALOGUE_FILE = 'catalogue.json';

const textSchema = z.string().min(1);

/** Something to fill in before a module talks to a real device. */
export const siteSettingSchema = z.strictObject({
  /** `module` is a field of the module itself, such as `host`. `settings` is a key of its `settings`. */
  in: z.enum(['module', 'settings']),
  /** A `$` marks a secret. */
  key: textSchema,
  label: textSchema,
  help: textSchema,
  type: z.enum(['string', 'number', 'boolean', 'json']),
  required: z.boolean(),
  /** What applies when it is left out. */
  default: jsonSchema.optional(),
  example: jsonSchema.optional(),
});
export type SiteSetting = z.infer<typeof siteSettingSchema>;

export const catalogueEntrySchema = z.strictObject({
  id: z.string().regex(/^[a-z][a-z0-9-]*$/),
  name: textSchema,
  description: textSchema,
  category: z.enum(['Displays', 'Switchers', 'Cameras', 'Audio', 'Lighting', 'Building', 'Logic']),
  /** The title of the protocol document that it follows. Logic has none. */
  document: textSchema.optional(),
  testedOnHardware: z.boolean(),
  /** The driver, its simulator, its specs and all that they import. Paths are the same in a workspace. */
  files: z.array(textSchema).min(1),
  /** Runs as it is: simulated, or for logic, once it is in a system. */
  module: moduleDefinitionSchema,
  settings: z.array(siteSettingSchema),
});
export type CatalogueEntry = z.infer<typeof catalogueEntrySchema>;

export const catalogueSchema = z.strictObject({ drivers: z.array(catalogueEntrySchema) });
export type Catalogue = z.infer<typeof catalogueSchema>;
