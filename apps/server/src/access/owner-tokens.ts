import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { join } from 'node:path';
import { PRIVATE_FOLDER } from '@driverbench/protocol';
import { z } from 'zod';
import { failure } from '../core/failure.ts';
import { readPrivateFile, writePrivateFile } from '../core/private-file.ts';

const STORE_VERSION = 1;
/** How many starts a minted token outlives, so that an open page survives a restart. */
const KEPT_TOKENS = 10;

const storeSchema = z.looseObject({
  version: z.literal(STORE_VERSION),
  minted: z.array(z.looseObject({ sha256: z.string().regex(/^[0-9a-f]{64}$/), created: z.string() })),
});
type Store = z.infer<typeof storeSchema>;

export interface OwnerTokens {
  /** The token of this start, for the sign-in URL. */
  current: string;
  accepts(token: string): boolean;
}

/** The owner's tokens. Accepts only `given` if there is one. Otherwise mints a token, and accepts those of recent starts too. */
export async function openOwnerTokens(root: string, given?: string): Promise<OwnerTokens> {
  const current = given ?? randomBytes(24).toString('base64url');
  const hashes = given === undefined ? await remember(root, hashOf(current)) : [hashOf(current)];
  return {
    current,
    accepts(token) {
      const hash = hashOf(token);
      return hashes.some((known) => timingSafeEqual(known, hash));
    },
  };
}

/** A minted token is 192 random bits, so it needs no salt and no slow hash. */
export function hashOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

async function remember(root: string, hash: Buffer): Promise<Buffer[]> {
  const file = join(root, PRIVATE_FOLDER, 'tokens.json');
  const store = await readStore(file);
  const entry = { sha256: hash.toString('hex'), created: new Date().toISOString() };
  const minted = [...store.minted, entry].slice(-KEPT_TOKENS);
  await writePrivateFile(file, { ...store, minted });
  return minted.map(({ sha256 }) => Buffer.from(sha256, 'hex'));
}

async function readStore(file: string): Promise<Store> {
  const store = await readPrivateFile(file, storeSchema);
  if (store === 'missing') return { version: STORE_VERSION, minted: [] };
  if (store !== 'damaged') return store;
  const message = `${file} is damaged or from a newer Driverbench: delete it to end the earlier sign-in URLs and start afresh.`;
  throw failure('configuration', 'bad-token-store', message);
}
