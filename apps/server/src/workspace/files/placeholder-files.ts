import { decodeText, encodeLike } from '@driverbench/compiler/source-text';
import { WORKSPACE_FILE } from '@driverbench/protocol';
import { SecretPlaceholders } from '../../access/secrets/secret-placeholders.ts';
import { resolveInWorkspace } from './file-path.ts';
import { decodeFile, type FileStore } from './file-store.ts';

/** Files as a client has them, with placeholders where they hold secrets. ETags are those of the disk. */
export class PlaceholderFiles {
  private readonly placeholders: SecretPlaceholders;

  constructor(
    private readonly root: string,
    private readonly files: FileStore,
  ) {
    this.placeholders = new SecretPlaceholders(root);
  }

  async read(path: string): Promise<{ text: string; etag: string }> {
    const { text, etag } = await this.files.read(path);
    return { text: await this.hideSecrets(path, text), etag };
  }

  async hideSecrets(path: string, text: string): Promise<string> {
    return (await this.holdsSecrets(path)) ? this.placeholders.hide(text) : text;
  }

  /** Release 0.1.0 hid `$` settings in the history that it wrote, but not the password in a `uri`. */
  async hideUriPasswords(path: string, text: string): Promise<string> {
    return (await this.holdsSecrets(path)) ? this.placeholders.hideUriPasswords(text) : text;
  }

  /** What to write for the bytes that a client sent. */
  async restoreSecrets(path: string, bytes: Uint8Array): Promise<Uint8Array> {
    if (!(await this.holdsSecrets(path))) return bytes;
    const saved = await this.files
      .readBytes(path)
      .then(decodeText)
      .catch(() => '');
    const sent = decodeFile(path, bytes);
    const restored = await this.placeholders.restore(sent, saved);
    return restored === sent ? bytes : encodeLike(bytes, restored);
  }

  /** The workspace file by any path, and the copies that editors and merges leave, such as `driverbench.json.orig`. */
  async holdsSecrets(path: string): Promise<boolean> {
    const real = await resolveInWorkspace(this.root, path);
    if (real.toLowerCase().includes(WORKSPACE_FILE)) return true;
    return real === (await resolveInWorkspace(this.root, WORKSPACE_FILE).catch(() => undefined));
  }
}
