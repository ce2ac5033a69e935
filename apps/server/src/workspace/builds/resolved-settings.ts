import {
  type Diagnostic,
  type Failure,
  FailureError,
  type Json,
  type SecretAddress,
  SHORTEST_SECRET,
} from '@driverbench/protocol';
import type { JSONPath } from 'jsonc-parser';
import { formOf, isSecretKey, settingName } from '../../access/secrets/stored-form.ts';
import type { Vault } from '../../access/secrets/vault.ts';
import type { JsonObject } from '../../core/json-object.ts';
import { type ValidWorkspace, workspaceError } from '../definitions/workspace-file.ts';

export interface ResolvedSettings {
  /** With secrets as plain values, and without those that could not be opened. */
  settings: JsonObject | undefined;
  /** Why each of those could not, by the name that a driver would read. */
  faults: Map<string, Failure>;
  diagnostics: Diagnostic[];
}

/** The settings of a module or a system, as the runtime takes them. */
export async function resolveSettings(
  { workspace, document }: ValidWorkspace,
  list: SecretAddress['list'],
  index: number,
  vault: Vault,
): Promise<ResolvedSettings> {
  const { id = '', settings: stored } = workspace[list][index] ?? {};
  const settings = new Map(Object.entries(stored ?? {}));
  const faults = new Map<string, Failure>();
  const diagnostics: Diagnostic[] = [];
  const locate = (path: JSONPath) => document.locate([list, index, 'settings', ...path]);
  const warn = (path: JSONPath, message: string, more?: Pick<Diagnostic, 'fix'>) =>
    diagnostics.push({ ...workspaceError(locate(path), message), severity: 'warning', ...more });

  for (const [key, value] of [...settings]) {
    const { kind } = formOf(value);
    if (!isSecretKey(key)) {
      if (settings.has(`$${key}`)) warn([key], `"${key}" and "$${key}" are the same setting. Remove one.`);
      if (kind === 'env' || kind === 'encrypted')
        warn([key], `The driver gets this object as it is. To have it resolved, name the setting "$${key}".`);
      for (const path of nestedSecrets(value, [key])) {
        const message = `"${path.at(-1)}" is neither encrypted nor masked: "$" counts only on a setting's own name. Make it a setting, or name this one "$${key}".`;
        warn(path, message);
      }
      continue;
    }

    if (kind === 'plain') {
      warn([key], `The secret ${key} is in plain text. Encrypt it, or use { "env": "NAME" }.`, {
        fix: { kind: 'encrypt-secret', title: `Encrypt ${key}`, secret: { list, id, key } },
      });
    }
    try {
      const secret = await vault.open(value);
      settings.set(key, secret);
      if (hasShortPart(secret))
        warn([key], `${key} has a value of under ${SHORTEST_SECRET} characters, which is too short to mask.`);
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      const message = `The secret ${key} of "${id}" cannot be read. ${error.message}`;
      settings.delete(key);
      faults.set(settingName(key), { code: error.failure.code, owner: 'configuration', message });
      diagnostics.push(workspaceError(locate([key]), message));
    }
  }
  return { settings: stored && Object.fromEntries(settings), faults, diagnostics };
}

function nestedSecrets(value: Json, path: JSONPath): JSONPath[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    isSecretKey(key)
      ? [[...path, key]]
      : nestedSecrets(item, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

function hasShortPart(secret: Json): boolean {
  if (typeof secret === 'object') return Object.values(secret ?? {}).some(hasShortPart);
  return secret !== '' && String(secret).length < SHORTEST_SECRET;
}
