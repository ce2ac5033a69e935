import { decodeText, encodeLike } from '@driverbench/compiler/source-text';
import { WORKSPACE_FILE } from '@driverbench/protocol';
import { confine } from '../workspace/file-path.ts';
import { decodeFile, type FileStore } from '../workspace/file-store.ts';
import { SecretVeil } from './secret-veil.ts';

/** Files as a client has them: those that can hold secrets, with placeholders. ETags are those of the disk. */
export class VeiledFiles {
  private readonly veil: SecretVeil;

  constructor(
    private readonly root: string,
    private readonly files: FileStore,
  ) {
    this.veil = new SecretVeil(root);
  }

  async read(path: string): Promise<{ text: string; etag: string }> {
    const { text, etag } = await this.files.read(path);
    return { text: (await this.holdsSecrets(path)) ? await this.veil.hide(text) : text, etag };
  }

  /** What to write for the bytes that a client sent. */
  async unveil(path: string, bytes: Uint8Array): Promise<Uint8Array> {
    if (!(await this.holdsSecrets(path))) return bytes;
    const saved = await this.files
      .readBytes(path)
      .then(decodeText)
      .catch(() => '');
    const sent = decodeFile(path, bytes);
    const restored = await this.veil.restore(sent, saved);
    return restored === sent ? bytes : encodeLike(bytes, restored);
  }

  /** The workspace file by any path, and the copies that editors and merges leave, such as `driverbench.json.orig`. */
  async holdsSecrets(path: string): Promise<boolean> {
    const real = await confine(this.root, path);
    if (real.toLowerCase().includes(WORKSPACE_FILE)) return true;
    return real === (await confine(this.root, WORKSPACE_FILE).catch(() => undefined));
  }
}
