import { randomBytes } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type NewToken,
  PRIVATE_FOLDER,
  SerialQueue,
  type Session,
  type TokenRequest,
  type TokenSummary,
  tokenSummarySchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import { failure, messageOf, systemCode, writeFailure } from '../core/failure.ts';
import { readPrivateFile, writePrivateFile } from '../core/private-file.ts';
import { hashOf } from './owner-tokens.ts';

/** Whoever has the token of the sign-in URL, or the one given with `--token`. */
export const OWNER: Session = { name: 'owner', role: 'developer' };

const tokenFileSchema = tokenSummarySchema
  .extend({ version: z.literal(1) })
  .transform(({ version: _, ...token }) => token);

/**
 * One file for each token, named by its hash. Nothing is cached and no file is ever rewritten, so the command line
 * and a running server need no lock, and neither can bring back a token that the other revoked.
 */
export class NamedTokens {
  private readonly folder: string;
  private readonly creations = new SerialQueue();

  constructor(root: string) {
    this.folder = join(root, PRIVATE_FOLDER, 'tokens');
  }

  async identify(token: string): Promise<Session | undefined> {
    const found = await readPrivateFile(this.fileOf(token), tokenFileSchema);
    return typeof found === 'object' ? { name: found.name, role: found.role } : undefined;
  }

  /** `damaged` names the files that let nobody in. */
  async list(): Promise<{ tokens: TokenSummary[]; damaged: string[] }> {
    const files = await this.readAll();
    const tokens = files.flatMap(({ content }) => (typeof content === 'object' ? content : []));
    return {
      tokens: tokens.sort((a, b) => a.name.localeCompare(b.name)),
      damaged: files.flatMap(({ file, content }) => (content === 'damaged' ? file : [])),
    };
  }

  create({ name, role }: TokenRequest): Promise<NewToken> {
    return this.creations.run(async () => {
      if (isSameName(name, OWNER.name) || (await this.filesOf(name)).length > 0)
        throw failure('caller', 'token-exists', `The name "${name}" is taken. Choose another.`, {
          name: 'That name is taken.',
        });
      // Hex, so that it never starts with a dash on a command line.
      const token = randomBytes(24).toString('hex');
      const summary = { name, role, created: new Date().toISOString() };
      await writePrivateFile(this.fileOf(token), { version: 1, ...summary });
      return { ...summary, token };
    });
  }

  async revoke(name: string): Promise<void> {
    const files = await this.filesOf(name);
    if (files.length === 0) throw failure('caller', 'token-not-found', `There is no token named "${name}".`);
    for (const file of files) {
      await rm(file, { force: true }).catch((error) => {
        throw writeFailure(file, error);
      });
    }
  }

  private fileOf(token: string): string {
    return join(this.folder, `${hashOf(token).toString('hex')}.json`);
  }

  private async filesOf(name: string): Promise<string[]> {
    return (await this.readAll()).flatMap(({ file, content }) =>
      typeof content === 'object' && isSameName(content.name, name) ? file : [],
    );
  }

  private async readAll() {
    const names = await readdir(this.folder).catch((error) => {
      if (systemCode(error) === 'ENOENT') return [];
      throw failure('runtime', 'read-failed', `Cannot read ${this.folder}: ${messageOf(error)}.`);
    });
    const files = names.filter((name) => name.endsWith('.json')).map((name) => join(this.folder, name));
    return Promise.all(
      files.map(async (file) => ({ file, content: await readPrivateFile(file, tokenFileSchema) })),
    );
  }
}

function isSameName(a: string, b: string): boolean {
  const plain = (name: string) => name.trim().normalize().toLowerCase();
  return plain(a) === plain(b);
}
