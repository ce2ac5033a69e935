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
import { uriSecretOf } from '../../access/secrets/uri-secret.ts';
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

/** The settings of a module or a system, as the runtime takes them. The password in a `uri` is checked with them. */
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
  const locate = (path: JSONPath) => document.locate([list, index, ...path]);
  const warn = (path: JSONPath, message: string, more?: Pick<Diagnostic, 'fix'>) =>
    diagnostics.push({ ...workspaceError(locate(path), message), severity: 'warning', ...more });

  /** Gives `undefined` for a secret that cannot be opened. */
  async function open(value: Json, key: string, path: JSONPath, label: string, envForm: string) {
    if (formOf(value).kind === 'plain') {
      warn(path, `The secret ${label} is in plain text. Encrypt it, or use ${envForm}.`, {
        fix: { kind: 'encrypt-secret', title: `Encrypt ${label}`, secret: { list, id, key } },
      });
    }
    try {
      const secret = await vault.open(value);
      if (hasShortPart(secret))
        warn(
          path,
          `${label} has a value of under ${SHORTEST_SECRET} characters, which is too short to mask.`,
        );
      return secret;
    } catch (error) {
      if (!(error instanceof FailureError)) throw error;
      const message = `The secret ${label} of "${id}" cannot be read. ${error.message}`;
      faults.set(settingName(key), { code: error.failure.code, owner: 'configuration', message });
      diagnostics.push(workspaceError(locate(path), message));
      return undefined;
    }
  }

  const password = list === 'modules' ? uriSecretOf(workspace.modules[index]?.uri) : undefined;
  if (password !== undefined) await open(password, 'uri', ['uri'], 'uri password', '<env NAME>');

  for (const [key, value] of [...settings]) {
    const { kind } = formOf(value);
    const place = ['settings', key];
    if (!isSecretKey(key)) {
      if (settings.has(`$${key}`)) warn(place, `"${key}" and "$${key}" are the same setting. Remove one.`);
      if (kind === 'env' || kind === 'encrypted')
        warn(place, `The driver gets this object as it is. To have it resolved, name the setting "$${key}".`);
      for (const path of nestedSecrets(value, place)) {
        const message = `"${path.at(-1)}" is neither encrypted nor masked: "$" counts only on a setting's own name. Make it a setting, or name this one "$${key}".`;
        warn(path, message);
      }
      continue;
    }

    const secret = await open(value, key, place, key, '{ "env": "NAME" }');
    if (secret === undefined) settings.delete(key);
    else settings.set(key, secret);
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
