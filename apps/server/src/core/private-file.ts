import { readFile } from 'node:fs/promises';
import { decodeText } from '@driverbench/compiler/source-text';
import type { z } from 'zod';
import { writeAtomically } from './atomic-write.ts';
import { failure, messageOf, systemCode, writeFailure } from './failure.ts';

/** Reads a JSON file of the private folder. One from a newer Driverbench counts as `damaged`. */
export async function readPrivateFile<Content>(
  file: string,
  schema: z.ZodType<Content>,
): Promise<Content | 'missing' | 'damaged'> {
  const bytes = await readFile(file).catch((error) => {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw failure('runtime', 'read-failed', `Cannot read ${file}: ${messageOf(error)}.`);
  });
  try {
    return bytes ? schema.parse(JSON.parse(decodeText(bytes))) : 'missing';
  } catch {
    return 'damaged';
  }
}

/** Writes a JSON file that only its owner can read. */
export async function writePrivateFile(file: string, content: object): Promise<void> {
  await writeAtomically(file, `${JSON.stringify(content, null, 2)}\n`, 0o600).catch((error) => {
    throw writeFailure(file, error);
  });
}
