import type { Json } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';
import { formOf } from './stored-form.ts';
import { splitAtPassword } from './uri-parts.ts';

// The password in a module's `uri` has the forms of a `$` setting, spelt so that the `uri` stays a string:
// `<encrypted v1:…>`, `<env NAME>` or plain text.

const REFERENCE = /^<(encrypted|env) ([^<>]+)>$/;
const HIDDEN = '********';

/** The password in `uri`, if it has one, as a `$` setting would store it. */
export function uriSecretOf(uri: Json | undefined): Json | undefined {
  const password = partsOf(uri)?.password;
  if (password === undefined) return undefined;
  const [, kind, text = ''] = REFERENCE.exec(password) ?? [];
  return kind ? { [kind]: text } : password;
}

/** What a client may see of a `uri`. */
export function withPasswordHidden(uri: string): string {
  return formOf(uriSecretOf(uri)).kind === 'env' ? uri : withPassword(uri, HIDDEN);
}

/** A `uri` from a client, as it is to be stored: a hidden password is the one in `stored`, and a new one is encrypted. */
export async function uriToStore(
  uri: string,
  stored: Json | undefined,
  encrypt: (value: Json) => Promise<Json>,
): Promise<string> {
  if (uriSecretOf(uri) !== HIDDEN) return withPasswordEncrypted(uri, encrypt);
  const kept = partsOf(stored)?.password;
  if (kept !== undefined) return withPassword(uri, kept);
  const message = `There is no password here to keep. Type it in place of ${HIDDEN}.`;
  throw failure('caller', 'invalid-definition', `uri: ${message}`, { uri: message });
}

export async function withPasswordEncrypted(
  uri: string,
  encrypt: (value: Json) => Promise<Json>,
): Promise<string> {
  const secret = uriSecretOf(uri);
  if (typeof secret !== 'string') return uri;
  const form = formOf(await encrypt(secret));
  if (form.kind !== 'encrypted') throw new Error('A password was not encrypted.');
  return withPassword(uri, `<encrypted ${form.sealed}>`);
}

/** The `uri` that the runtime takes. */
export async function withPasswordOpened(
  uri: string,
  open: (stored: Json) => Promise<Json>,
): Promise<string> {
  const secret = uriSecretOf(uri);
  if (typeof secret !== 'object') return uri;
  const password = String(await open(secret));
  // What was encrypted is the text from a URI. A variable holds the password itself.
  return withPassword(uri, formOf(secret).kind === 'env' ? encodeURIComponent(password) : password);
}

function withPassword(uri: string, password: string): string {
  const parts = splitAtPassword(uri);
  return parts ? parts.before + password + parts.after : uri;
}

function partsOf(uri: Json | undefined) {
  return typeof uri === 'string' ? splitAtPassword(uri) : undefined;
}
