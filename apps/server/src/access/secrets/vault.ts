import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { type Json, PRIVATE_FOLDER, SerialQueue, type Workspace } from '@driverbench/protocol';
import { z } from 'zod';
import { failure } from '../../core/failure.ts';
import { readPrivateFile, writePrivateFile } from '../../core/private-file.ts';
import { idOf, keyIdIn, seal, unseal } from './cipher.ts';
import { formOf, secretsOf } from './stored-form.ts';
import { uriSecretOf } from './uri-secret.ts';

const KEY_FILE = `${PRIVATE_FOLDER}/secret-key.json`;
const KEY_VARIABLE = 'DRIVERBENCH_SECRET_KEY';
const KEY_BYTES = 32;
const OWN_VARIABLES = [KEY_VARIABLE, 'DRIVERBENCH_TOKEN'];
const RESTORE = `Restore ${KEY_FILE} or set ${KEY_VARIABLE}`;

const keySchema = z
  .string()
  .trim()
  .regex(/^([0-9a-f]{64}|[\w+/-]{43}=?)$/i)
  .transform((text) => Buffer.from(text, text.length === 2 * KEY_BYTES ? 'hex' : 'base64'));
const keyFileSchema = z.object({ version: z.literal(1), key: keySchema });

export type Environment = Record<string, string | undefined>;

/** Turns `$` settings to and from their stored forms. The key is read at each use, so it can be restored live. */
export class Vault {
  /** The first use makes the key, so uses take turns. */
  private readonly encryptions = new SerialQueue();

  constructor(
    private readonly root: string,
    private readonly environment: Environment,
  ) {}

  /** The value that a driver gets. A failure's message follows a sentence that names the secret. */
  async open(stored: Json): Promise<Json> {
    const form = formOf(stored);
    if (form.kind === 'env') return this.variable(form.variable);
    if (form.kind !== 'encrypted') return stored;
    const key = await this.key();
    if (key) return unseal(key, form.sealed);
    const message = `The key is missing. ${RESTORE}; if it is lost, remove every encrypted secret and enter them again.`;
    throw failure('configuration', 'missing-secret-key', message);
  }

  /** The stored form of a secret that is to join `workspace`. */
  encrypt(value: Json, workspace: Workspace): Promise<Json> {
    return this.encryptions.run(() => this.encryptInTurn(value, workspace));
  }

  /** The stored form of a value that is kept outside the workspace file, which is read only if a key must be made. */
  async seal(value: Json, readWorkspace: () => Promise<Workspace>): Promise<Json> {
    const key = await this.key();
    return key ? { encrypted: seal(key, value) } : this.encrypt(value, await readWorkspace());
  }

  private async encryptInTurn(value: Json, workspace: Workspace): Promise<Json> {
    const key = await this.key();
    const uris = workspace.modules.map(({ id, uri }) => ({
      id,
      key: 'the password in the uri',
      stored: uriSecretOf(uri),
    }));
    const others = [...secretsOf(workspace), ...uris].flatMap(({ id, key: name, stored }) => {
      const form = formOf(stored);
      return form.kind === 'encrypted' ? { label: `${name} of "${id}"`, keyId: keyIdIn(form.sealed) } : [];
    });
    // Under a second key, no one key would ever open the whole file again.
    if (others.length > 0 && !(key && others.some(({ keyId }) => keyId === idOf(key)))) {
      const labels = others.map(({ label }) => label).join(', ');
      const message = `Nothing can be encrypted while the workspace has secrets whose key is not here. ${RESTORE}; if it is lost, first remove ${labels}.`;
      throw failure('configuration', key ? 'wrong-secret-key' : 'missing-secret-key', message);
    }
    return { encrypted: seal(key ?? (await this.mint()), value) };
  }

  private variable(name: string): string {
    // Windows ignores the case of variables' names, and a NUL would end the name early.
    if (OWN_VARIABLES.includes(name.toUpperCase()) || /[\0=]/.test(name)) {
      throw failure(
        'configuration',
        'forbidden-variable',
        `Drivers may not read ${name}. Use another variable.`,
      );
    }
    const value = this.environment[name];
    if (typeof value === 'string') return value;
    const message = `The environment variable ${name} is not set. Set it, and start the server again.`;
    throw failure('configuration', 'missing-variable', message);
  }

  private async key(): Promise<Buffer | undefined> {
    const given = this.environment[KEY_VARIABLE];
    if (given) {
      const { data } = keySchema.safeParse(given);
      if (data) return data;
      const message = `${KEY_VARIABLE} is not a key. Give it ${KEY_BYTES} bytes in base64 or hex.`;
      throw failure('configuration', 'bad-secret-key', message);
    }
    const file = await readPrivateFile(join(this.root, KEY_FILE), keyFileSchema);
    if (file !== 'damaged') return file === 'missing' ? undefined : file.key;
    const message = `${KEY_FILE} is damaged or from a newer Driverbench. Restore it from a backup, or move it away.`;
    throw failure('configuration', 'bad-secret-key', message);
  }

  private async mint(): Promise<Buffer> {
    const key = randomBytes(KEY_BYTES);
    await writePrivateFile(join(this.root, KEY_FILE), { version: 1, key: key.toString('base64') });
    return key;
  }
}
