import { isDeepStrictEqual } from 'node:util';
import { type HiddenSecret, hiddenSecretSchema, type Json } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import { isObject, type JsonObject, memberOf } from '../../core/json-object.ts';
import { formOf, isSecretKey, settingName } from './stored-form.ts';

/** What a client may see of a definition or of settings. A `$` key out of place was still meant as a secret. */
export function withSecretsHidden(stored: JsonObject): JsonObject {
  const hide = (value: Json): Json =>
    Array.isArray(value) ? value.map(hide) : isObject(value) ? withSecretsHidden(value) : value;
  return Object.fromEntries(
    Object.entries(stored).map(([key, value]) => {
      if (!isSecretKey(key)) return [key, hide(value)];
      const { kind } = formOf(value);
      return [key, kind === 'env' || kind === 'empty' ? value : ({ hidden: kind } satisfies HiddenSecret)];
    }),
  );
}

/** Undoes `withSecretsHidden`: each secret that came back hidden is the one that `stored` has in the same place. */
export function withSecretsRestored(view: JsonObject, stored: Json | undefined): JsonObject {
  const restore = (value: Json, old: Json | undefined): Json => {
    if (Array.isArray(value)) return value.map((item, index) => restore(item, memberOf(old, index)));
    return isObject(value) ? withSecretsRestored(value, old) : value;
  };
  return Object.fromEntries(
    Object.entries(view).map(([key, value]) => {
      const old = memberOf(stored, key);
      if (!isSecretKey(key) || !hiddenSecretSchema.safeParse(value).success)
        return [key, restore(value, old)];
      if (old !== undefined) return [key, old];
      throw failure('caller', 'invalid-setting', `There is no secret ${key} here to keep. Send its value.`);
    }),
  );
}

/** `settings` as they are to be stored: each new secret encrypted, and none turned into a plain setting. */
export async function withSecretsEncrypted(
  settings: JsonObject,
  stored: Json | undefined,
  encrypt: (value: Json) => Promise<Json>,
): Promise<JsonObject> {
  const result = new Map(Object.entries(settings));
  const changed = [...result].filter(([key, value]) => !isDeepStrictEqual(value, memberOf(stored, key)));
  for (const [key, value] of changed) {
    const name = settingName(key);
    if (name === '' || name === '__proto__')
      throw failure('caller', 'invalid-setting', `A setting cannot be named "${key}".`);
    if (key === name && changed.some(([other]) => other === `$${name}`))
      throw failure('caller', 'invalid-setting', `"${name}" and "$${name}" are the same setting. Send one.`);
    if (key === name && memberOf(stored, `$${name}`) === undefined) continue;
    result.delete(name);
    result.set(`$${name}`, formOf(value).kind === 'plain' ? await encrypt(value) : value);
  }
  return Object.fromEntries(result);
}
