import { createCipheriv, createHash } from 'node:crypto';

/** Random bytes that are the same for the same seed, on any machine. */
export function seededRandom(seed: string): (length: number) => Uint8Array {
  const key = createHash('sha256').update(seed).digest();
  const stream = createCipheriv('aes-256-ctr', key, new Uint8Array(16));
  return (length) => stream.update(new Uint8Array(length));
}
