import { envSecretSchema, type Json, type SecretAddress, type Workspace } from '@driverbench/protocol';
import { z } from 'zod';

const encryptedSchema = z.strictObject({ encrypted: z.string() });

/** How the workspace file holds a `$` setting. An `empty` one has nothing to protect. */
export type StoredForm =
  { kind: 'encrypted'; sealed: string } | { kind: 'env'; variable: string } | { kind: 'plain' | 'empty' };

export function isSecretKey(key: string): boolean {
  return key.startsWith('$');
}

/** The key by which a driver reads a setting. */
export function settingName(key: string): string {
  return key.replace(/^\$/, '');
}

export function formOf(value: unknown): StoredForm {
  const sealed = encryptedSchema.safeParse(value).data?.encrypted;
  if (sealed !== undefined) return { kind: 'encrypted', sealed };
  const variable = envSecretSchema.safeParse(value).data?.env;
  if (variable !== undefined) return { kind: 'env', variable: variable.trim() };
  return { kind: value === null || value === '' ? 'empty' : 'plain' };
}

export function secretsOf(workspace: Workspace): (SecretAddress & { index: number; stored: Json })[] {
  return (['modules', 'systems'] as const).flatMap((list) =>
    workspace[list].flatMap(({ id, settings = {} }, index) =>
      Object.entries(settings).flatMap(([key, stored]) =>
        isSecretKey(key) ? { list, id, index, key, stored } : [],
      ),
    ),
  );
}
