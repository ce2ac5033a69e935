import { isDeepStrictEqual } from 'node:util';
import {
  type DefinitionView,
  type EditResult,
  type Json,
  moduleDefinitionSchema,
  type SecretAddress,
  systemDefinitionSchema,
} from '@driverbench/protocol';
import {
  withSecretsEncrypted,
  withSecretsHidden,
  withSecretsRestored,
} from '../../access/secrets/setting-views.ts';
import { formOf, isSecretKey, secretsOf } from '../../access/secrets/stored-form.ts';
import {
  uriSecretOf,
  uriToStore,
  withPasswordEncrypted,
  withPasswordHidden,
} from '../../access/secrets/uri-secret.ts';
import type { Vault } from '../../access/secrets/vault.ts';
import { failure } from '../../core/failure.ts';
import { isObject, type JsonObject, memberOf } from '../../core/json-object.ts';
import { type List, NOUNS, type WorkspaceDraft } from '../definitions/workspace-draft.ts';
import type { LiveWorkspace } from '../live-workspace.ts';

const SHAPES = { modules: moduleDefinitionSchema.shape, systems: systemDefinitionSchema.shape };

/** Adds, changes and removes modules and systems for a client, which never sees a secret. */
export class DefinitionEditor {
  constructor(
    private readonly workspace: Pick<LiveWorkspace, 'draft' | 'edit'>,
    private readonly vault: Vault,
    private readonly removeStorage?: (moduleId: string) => Promise<void>,
  ) {}

  async read(list: List, id: string): Promise<DefinitionView> {
    return viewOf((await this.workspace.draft()).get(list, id));
  }

  add(list: List, id: string, view: DefinitionView): Promise<EditResult> {
    return this.store(list, id, (draft) => {
      if (!draft.find(list, id)) return { ...(list === 'systems' && { id, modules: [] }), ...view };
      const message = `There is already a ${NOUNS[list]} "${id}".`;
      throw failure('caller', `${NOUNS[list]}-exists`, message, { id: message });
    });
  }

  /** Unknown keys stay, and so do the settings if `view` has none: a client could not send a secret again. */
  async replace(list: List, id: string, view: DefinitionView): Promise<EditResult & { created: boolean }> {
    let created = false;
    const result = await this.store(list, id, (draft) => {
      const old = draft.find(list, id);
      created = !old;
      const kept = Object.entries(withSecretsHidden(old ?? {})).filter(
        ([key]) => key === 'settings' || !Object.hasOwn(SHAPES[list], key),
      );
      return { id, ...Object.fromEntries(kept), ...view };
    });
    return { ...result, created };
  }

  change(list: List, id: string, revise: (view: DefinitionView) => DefinitionView): Promise<EditResult> {
    return this.store(list, id, (draft) => revise(viewOf(draft.get(list, id))));
  }

  async remove(list: List, id: string): Promise<EditResult> {
    const result = await this.workspace.edit(async (draft) => draft.remove(list, id));
    if (list === 'modules') await this.removeStorage?.(id);
    return result;
  }

  /** Encrypts one plain-text secret, or all. */
  encrypt(only?: SecretAddress): Promise<EditResult> {
    return this.workspace.edit(async (draft) => {
      const encrypt = (value: Json) => this.vault.encrypt(value, draft.workspace);
      const isWanted = ({ list, id, key }: SecretAddress) =>
        !only || isDeepStrictEqual({ list, id, key }, only);
      const secrets = secretsOf(draft.workspace).filter(isWanted);
      const withPasswords = draft.workspace.modules.filter(
        ({ id, uri }) => uriSecretOf(uri) !== undefined && isWanted({ list: 'modules', id, key: 'uri' }),
      );
      if (only && secrets.length + withPasswords.length === 0)
        throw failure('caller', 'setting-not-found', `"${only.id}" has no secret ${only.key}.`);
      for (const { list, id, key, stored } of secrets) {
        if (formOf(stored).kind !== 'plain') continue;
        draft.putSettings(list, id, { ...draft.settingsOf(list, id), [key]: await encrypt(stored) });
      }
      for (const { id, uri = '' } of withPasswords)
        draft.put('modules', id, {
          ...draft.get('modules', id),
          uri: await withPasswordEncrypted(uri, encrypt),
        });
    });
  }

  private async store(list: List, id: string, revisedView: (draft: WorkspaceDraft) => DefinitionView) {
    let definition: JsonObject = {};
    const result = await this.workspace.edit(async (draft) => {
      const old = draft.find(list, id);
      definition = withSecretsRestored(revisedView(draft), old);
      const encrypt = (value: Json) => this.vault.encrypt(value, draft.workspace);
      if (typeof definition.uri === 'string')
        definition.uri = await uriToStore(definition.uri, old?.uri, encrypt);
      checkKeys(list, id, definition, old);
      if (isObject(definition.settings))
        definition.settings = await withSecretsEncrypted(definition.settings, old?.settings, encrypt);
      draft.put(list, id, definition);
    });
    return { ...result, definition: viewOf(definition) };
  }
}

function viewOf(definition: JsonObject): DefinitionView {
  const { uri } = definition;
  return {
    ...withSecretsHidden(definition),
    ...(typeof uri === 'string' && { uri: withPasswordHidden(uri) }),
  };
}

/** JSON Merge Patch (RFC 7396), except that a secret is replaced whole: its parts cannot be seen to merge with. */
export function mergePatch(target: Json | undefined, patch: JsonObject): JsonObject {
  const merged = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) && !isSecretKey(key) ? mergePatch(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

/** The file only warns of an unknown key, but a request with one is better refused than half obeyed. */
function checkKeys(list: List, id: string, definition: JsonObject, old: JsonObject | undefined): void {
  if (String(definition.id).trim() !== id) {
    const message = `The id must stay "${id}". To rename a ${NOUNS[list]}, edit the file.`;
    throw failure('caller', 'invalid-definition', message);
  }
  const known = Object.keys(SHAPES[list]);
  for (const [key, value] of Object.entries(definition)) {
    if (known.includes(key) || isDeepStrictEqual(value, memberOf(old, key))) continue;
    throw failure('caller', 'invalid-definition', `"${key}" is unknown. The keys are ${known.join(', ')}.`);
  }
}
