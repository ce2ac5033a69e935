import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export const TOKEN = 'token-for-browser-tests';

interface StartOptions {
  flags?: string[];
  /** The most that the server may write to a file, in blocks of 512 bytes or, on macOS, 1024. Not on Windows. */
  fileBlocks?: number;
}

/** The built server on a folder of its own. Left empty, the folder gets the demo. */
export class Product {
  /** The link that the server printed. */
  signInUrl = '';
  #process: ChildProcess | undefined;

  constructor(private readonly folder: string) {}

  get origin(): string {
    return this.signInUrl && new URL(this.signInUrl).origin;
  }

  /** A second start takes the port of the first, as a restart would. */
  async start({ flags = [], fileBlocks }: StartOptions = {}): Promise<void> {
    const port = this.signInUrl ? new URL(this.signInUrl).port : '0';
    const args = [CLI, this.folder, '--port', port, '--token', TOKEN, '--no-open', ...flags];
    const child = fileBlocks
      ? spawn('sh', ['-c', `ulimit -f ${fileBlocks} && exec "$@"`, 'sh', process.execPath, ...args])
      : spawn(process.execPath, args);
    this.#process = child;

    this.signInUrl = await new Promise((resolve, reject) => {
      let output = '';
      const read = (chunk: Buffer) => {
        output += chunk;
        const url = new RegExp(`http://\\S+token=${TOKEN}`).exec(output);
        if (url) resolve(url[0]);
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('close', (code) => reject(new Error(`The server ended with code ${code}:\n${output}`)));
    });
  }

  async stop(): Promise<void> {
    const child = this.#process;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill();
    await once(child, 'exit');
  }

  read(path: string): Promise<string> {
    return readFile(join(this.folder, path), 'utf8');
  }

  async write(path: string, text: string): Promise<void> {
    await mkdir(dirname(join(this.folder, path)), { recursive: true });
    await writeFile(join(this.folder, path), text);
  }

  writeModules(...modules: object[]): Promise<void> {
    return this.write('driverbench.json', JSON.stringify({ version: 1, modules }, null, 2));
  }
}
