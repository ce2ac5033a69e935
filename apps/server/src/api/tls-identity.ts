import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { failure, messageOf, systemCode } from '../core/failure.ts';

export interface TlsIdentity {
  cert: Buffer;
  key: Buffer;
}

/** Reads the server's certificate and key, if it has them, and makes sure that they belong together. */
export async function readTlsIdentity(certFile?: string, keyFile?: string): Promise<TlsIdentity | undefined> {
  if (certFile === undefined && keyFile === undefined) return undefined;
  if (certFile === undefined || keyFile === undefined) throw refusal('Give both --tls-cert and --tls-key.');
  const identity = { cert: await read(certFile), key: await read(keyFile) };
  try {
    createSecureContext(identity);
    return identity;
  } catch (error) {
    throw refusal(
      systemCode(error) === 'ERR_OSSL_X509_KEY_VALUES_MISMATCH'
        ? `${keyFile} is not the key of ${certFile}.`
        : `${certFile} and ${keyFile} must be a certificate and its key, as PEM with no passphrase (${messageOf(error)}).`,
    );
  }
}

async function read(file: string): Promise<Buffer> {
  const bytes = await readFile(file).catch((error) => {
    throw refusal(
      `Cannot read ${file}: ${systemCode(error) === 'ENOENT' ? 'it does not exist' : messageOf(error)}.`,
    );
  });
  if (bytes.length === 0) throw refusal(`${file} is empty.`);
  return bytes;
}

function refusal(message: string) {
  return failure('configuration', 'invalid-tls', message);
}
