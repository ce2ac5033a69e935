import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { CostlyFile } from '@driverbench/compiler';
import { type CompiledDriver, methodSchema, PRIVATE_FOLDER, SerialQueue } from '@driverbench/protocol';
import { z } from 'zod';
import { readPrivateFile, writePrivateFile } from '../../core/private-file.ts';

const VERSION = 1;
const BUILD_NAME = /^[0-9a-f]{32}\.json$/;
const COSTLY_NAME = 'costly-files.json';

const sourceMapSchema = z.looseObject({ sources: z.array(z.string()), mappings: z.string() });

const buildFileSchema = z.object({
  version: z.literal(VERSION),
  path: z.string(),
  build: z.object({
    code: z.string(),
    sourceMap: z.string().refine((text) => sourceMapSchema.safeParse(JSON.parse(text)).success),
    methods: z.array(methodSchema),
  }),
});

const costlyFileSchema = z.object({
  version: z.literal(VERSION),
  files: z.array(
    z.object({
      file: z.string(),
      reason: z.string(),
      inputs: z.array(z.string()),
      digest: z.string(),
    }),
  ),
});

/**
 * What one start leaves for the next in `.driverbench/builds/`. Nobody waits for a write, and a file that is
 * damaged, unreadable or from a newer Driverbench counts as missing: the server can do without any of them.
 */
export class BuildFolder {
  private readonly folder: string;
  /** By name, what is yet to be written. `undefined` removes the file. */
  private readonly pending = new Map<string, object | undefined>();
  private readonly writes = new SerialQueue();

  constructor(
    root: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.folder = join(root, PRIVATE_FOLDER, 'builds');
  }

  /** Gives the builds that it has of `paths`, and removes all others. */
  async openBuilds(paths: string[]): Promise<Map<string, CompiledDriver>> {
    const wanted = new Map(paths.map((path) => [nameOf(path), path]));
    const builds = new Map<string, CompiledDriver>();
    for (const name of await readdir(this.folder).catch(() => [])) {
      const path = wanted.get(name);
      if (path === undefined && BUILD_NAME.test(name)) this.write(name, undefined);
      const file = path === undefined ? undefined : await this.read(name, buildFileSchema);
      if (file && file.path === path) builds.set(path, file.build);
    }
    return builds;
  }

  setBuild(path: string, build: CompiledDriver | undefined): void {
    this.write(nameOf(path), build && { version: VERSION, path, build });
  }

  async costlyFiles(): Promise<CostlyFile[]> {
    return (await this.read(COSTLY_NAME, costlyFileSchema))?.files ?? [];
  }

  setCostlyFiles(files: CostlyFile[]): void {
    this.write(COSTLY_NAME, files.length > 0 ? { version: VERSION, files } : undefined);
  }

  /** Resolves once all that was set is on disk. */
  flush(): Promise<void> {
    return this.writes.drained();
  }

  private async read<Content extends object>(name: string, schema: z.ZodType<Content>) {
    const content = await readPrivateFile(join(this.folder, name), schema).catch(this.onError);
    return typeof content === 'object' ? content : undefined;
  }

  private write(name: string, content: object | undefined): void {
    const isQueued = this.pending.has(name);
    this.pending.set(name, content);
    if (isQueued) return;
    this.writes
      .run(() => {
        const [file, latest] = [join(this.folder, name), this.pending.get(name)];
        this.pending.delete(name);
        return latest ? writePrivateFile(file, latest) : rm(file, { force: true });
      })
      .catch(this.onError);
  }
}

/** A path may be too long for a name, or differ from another only in case. */
function nameOf(path: string): string {
  return `${createHash('sha256').update(path).digest('hex').slice(0, 32)}.json`;
}
