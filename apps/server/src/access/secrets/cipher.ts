import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import type { Json } from '@driverbench/protocol';
import { failure } from '../../core/failure.ts';

const VERSION = 'v1';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const SEALED = /^v1:([0-9a-f]{8}):([\w-]{39,})$/;

/** Names a key without giving it away, so that a wrong key can be told from a damaged secret. */
export function idOf(key: Buffer): string {
  return createHash('sha256').update(key).digest('hex').slice(0, 8);
}

export function keyIdIn(sealed: string): string | undefined {
  return SEALED.exec(sealed)?.[1];
}

/**
 * Gives `v1:KEY_ID:BASE64URL(nonce, ciphertext, tag)`. Only the prefix is authenticated with it, not the
 * module or the setting, so that either can be renamed or copied in the file.
 */
export function seal(key: Buffer, value: Json): string {
  const prefix = `${VERSION}:${idOf(key)}:`;
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(prefix));
  const body = [nonce, cipher.update(JSON.stringify(value)), cipher.final(), cipher.getAuthTag()];
  return prefix + Buffer.concat(body).toString('base64url');
}

export function unseal(key: Buffer, sealed: string): Json {
  if (/^v\d+:/.test(sealed) && !sealed.startsWith(`${VERSION}:`)) {
    throw failure('configuration', 'newer-secret', 'It was encrypted by a newer Driverbench: upgrade.');
  }
  const [, keyId, body = ''] = SEALED.exec(sealed) ?? [];
  if (keyId !== undefined && keyId !== idOf(key)) {
    const message = `It was encrypted with the key ${keyId}, and the key in use is ${idOf(key)}. Restore that key, or remove the secret and enter it again.`;
    throw failure('configuration', 'wrong-secret-key', message);
  }
  try {
    const bytes = Buffer.from(body, 'base64url');
    const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(`${VERSION}:${keyId}:`)).setAuthTag(bytes.subarray(-TAG_BYTES));
    const text = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    return JSON.parse(text.toString());
  } catch {
    throw failure('configuration', 'damaged-secret', 'Its encrypted text was altered. Enter it again.');
  }
}
