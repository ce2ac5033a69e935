import { createHmac, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { positionAt } from '@driverbench/compiler/source-text';
import { PRIVATE_FOLDER } from '@driverbench/protocol';
import { z } from 'zod';
import { failure } from '../../core/failure.ts';
import { readPrivateFile, writePrivateFile } from '../../core/private-file.ts';
import { type Span, secretSpans, uriPasswordSpans } from './secret-spans.ts';

const SALT_FILE = `${PRIVATE_FOLDER}/placeholder-salt.json`;
const saltFileSchema = z.object({ version: z.literal(1), salt: z.string().min(32) });
/** What follows the password in a URI. There, a placeholder is inside a string, and has no quotes of its own. */
const AT_SIGN = /^(?:@|\\u0040)/;
/** The quotes are optional, so that a save with one deleted still loses nothing. */
const PLACEHOLDER = /"?<hidden secret ([0-9a-f]{16})>"?/g;
const REMEMBERED_SECRETS = 10_000;

/**
 * Swaps the plain-text secrets of a workspace file for placeholders, and back. A placeholder is a salted hash of
 * what it stands for, so it holds good when it is moved, when the file changes and when the server restarts.
 */
export class SecretPlaceholders {
  /** Also those no longer in the file, so that a deletion can be saved and then undone. */
  private readonly sources = new Map<string, string>();
  private salt: Promise<string> | undefined;

  constructor(private readonly root: string) {}

  hide(text: string): Promise<string> {
    return this.hideSpans(text, secretSpans(text));
  }

  /** For text in which the `$` settings have their placeholders already. */
  hideUriPasswords(text: string): Promise<string> {
    const isPlain = ({ start, end }: Span) => text.slice(start, end).search(PLACEHOLDER) < 0;
    return this.hideSpans(text, uriPasswordSpans(text).filter(isPlain));
  }

  /** @param saved The text that is on disk now. */
  async restore(text: string, saved: string): Promise<string> {
    await this.hide(saved);
    const places: (Span & { isInUri: boolean })[] = [];
    let growth = 0;
    const restored = text.replace(PLACEHOLDER, (placeholder, id: string, offset: number) => {
      const known = this.sources.get(id);
      if (known === undefined) throw refusal(text, offset, 'stands for a secret that the file no longer has');
      const isInUri = !placeholder.includes('"') && AT_SIGN.test(text.slice(offset + placeholder.length));
      const source = isInUri ? known.replace(/^"(.*)"$/s, '$1') : known;
      places.push({ start: offset + growth, end: offset + growth + source.length, isInUri });
      growth += source.length - placeholder.length;
      return source;
    });

    // Anywhere else, the next read would show the secret.
    const spans = places.length > 0 ? secretSpans(restored) : [];
    const stray = places.find(
      (place) =>
        !spans.some(({ start, end }) =>
          place.isInUri ? start <= place.start && place.end <= end : start < place.end && place.start < end,
        ),
    );
    if (stray)
      throw refusal(restored, stray.start, 'is not the value of a "$" setting, or the password in a "uri"');
    return restored;
  }

  private async hideSpans(text: string, spans: Span[]): Promise<string> {
    let hidden = '';
    let done = 0;
    for (const { start, end } of spans) {
      // A password is remembered with quotes, so that its placeholder can move between a URI and a setting.
      const [inner, outer] = AT_SIGN.test(text.slice(end)) ? ['"', ''] : ['', '"'];
      const id = await this.remember(inner + text.slice(start, end) + inner);
      hidden += `${text.slice(done, start)}${outer}<hidden secret ${id}>${outer}`;
      done = end;
    }
    return hidden + text.slice(done);
  }

  private async remember(source: string): Promise<string> {
    this.salt ??= this.readSalt();
    const id = createHmac('sha256', await this.salt)
      .update(source)
      .digest('hex')
      .slice(0, 16);
    this.sources.delete(id);
    this.sources.set(id, source);
    const [oldest = id] = this.sources.keys();
    if (this.sources.size > REMEMBERED_SECRETS) this.sources.delete(oldest);
    return id;
  }

  /** A salt that cannot be kept only makes a page that outlives the server read the file again. */
  private async readSalt(): Promise<string> {
    const file = join(this.root, SALT_FILE);
    const stored = await readPrivateFile(file, saltFileSchema).catch(() => 'damaged' as const);
    if (typeof stored === 'object') return stored.salt;
    const salt = randomBytes(32).toString('base64');
    if (stored === 'missing') await writePrivateFile(file, { version: 1, salt }).catch(() => {});
    return salt;
  }
}

function refusal(text: string, offset: number, problem: string) {
  const message = `Nothing was saved: the placeholder on line ${positionAt(text, offset).line} ${problem}. Type a value in its place, or read the file again.`;
  return failure('configuration', 'stray-placeholder', message);
}
