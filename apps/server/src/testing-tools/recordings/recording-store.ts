import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  PRIVATE_FOLDER,
  parseRecording,
  parseRecordingEnd,
  parseRecordingHeader,
  RECORDING_SIZE_LIMIT,
  type Recording,
  type RecordingRequest,
  type RecordingSummary,
} from '@driverbench/protocol';
import { failure, messageOf, unwrap, writeFailure } from '../../core/failure.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';

const EXTENSION = '.jsonl';
/** Nothing that could lead out of the folder. */
const ID = /^\w[\w .()-]*$/;
/** No end line is longer, in bytes. */
const END_LENGTH = 256;

/** A workspace's recordings. The runtime writes them, and this finds them. */
export class RecordingStore {
  private readonly folder: string;

  constructor(
    root: string,
    private readonly runtime: Supervisor,
  ) {
    this.folder = join(root, PRIVATE_FOLDER, 'recordings');
  }

  async start({ module, range }: RecordingRequest): Promise<RecordingSummary> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch((error) => {
      throw writeFailure(this.folder, error);
    });
    const stamp = new Date().toISOString().replace(/[-:]|\..*/g, '');
    const id = `${module.replace(/^-|[^\w-]/g, '_')}-${stamp}-${randomBytes(2).toString('hex')}`;
    unwrap(await this.runtime.record(module, this.fileOf(id), range));
    return this.summary(id, await this.runtime.recordings());
  }

  /** Stopping one that has ended changes nothing. */
  async stop(id: string): Promise<RecordingSummary> {
    await this.runtime.stopRecording((await this.find(id)).file);
    return this.summary(id, []);
  }

  /** Newest first. */
  async list(): Promise<RecordingSummary[]> {
    const names = await readdir(this.folder).catch(() => []);
    const ids = names
      .filter((name) => name.endsWith(EXTENSION))
      .map((name) => name.slice(0, -EXTENSION.length));
    const active = await this.runtime.recordings();
    const summaries: RecordingSummary[] = [];
    // One can be deleted meanwhile.
    for (const id of ids)
      await this.summary(id, active).then(
        (each) => summaries.push(each),
        () => {},
      );
    return summaries.sort((a, b) => b.time - a.time);
  }

  async bytes(id: string): Promise<Buffer> {
    const { file, size } = await this.find(id);
    if (size > 2 * RECORDING_SIZE_LIMIT)
      throw failure('caller', 'too-large', `${id}${EXTENSION} is far larger than a recording can be.`);
    return readFile(file);
  }

  async read(id: string): Promise<Recording> {
    const bytes = await this.bytes(id);
    // A crash can cut the last line in the middle of a character.
    if (!isUtf8(bytes.subarray(0, bytes.lastIndexOf('\n') + 1)))
      throw failure(
        'configuration',
        'invalid-recording',
        `${id}${EXTENSION} is not UTF-8 text. Save it as UTF-8.`,
      );
    return parseRecording(id + EXTENSION, bytes.toString());
  }

  async remove(id: string): Promise<void> {
    const { file } = await this.find(id);
    await this.runtime.stopRecording(file);
    await rm(file, { force: true }).catch((error) => {
      throw writeFailure(file, error);
    });
  }

  private async summary(id: string, active: string[]): Promise<RecordingSummary> {
    const { file, size, mtimeMs } = await this.find(id);
    const isActive = active.includes(file);
    try {
      const { first, last } = await outerLines(file, size);
      const { module, driver, time } = parseRecordingHeader(id + EXTENSION, first);
      const end = parseRecordingEnd(last);
      const status = end?.reason ?? (isActive ? 'recording' : 'interrupted');
      return { id, status, size, time, duration: end && end.time - time, module, driver };
    } catch (error) {
      return { id, status: 'unreadable', size, time: mtimeMs, problem: messageOf(error) };
    }
  }

  private async find(id: string) {
    const file = this.fileOf(id);
    const stats = ID.test(id) ? await stat(file).catch(() => undefined) : undefined;
    if (!stats?.isFile()) throw failure('caller', 'recording-not-found', `There is no recording "${id}".`);
    return { file, size: stats.size, mtimeMs: stats.mtimeMs };
  }

  private fileOf(id: string): string {
    return join(this.folder, id + EXTENSION);
  }
}

async function outerLines(file: string, size: number): Promise<{ first: string; last: string }> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read({ position: Math.max(0, size - END_LENGTH) });
    const last =
      buffer
        .toString('utf8', 0, bytesRead)
        .trim()
        .split(/[\r\n]/)
        .at(-1) ?? '';
    for await (const line of handle.readLines({ start: 0, end: RECORDING_SIZE_LIMIT, autoClose: false }))
      if (line.trim()) return { first: line, last };
    return { first: '', last };
  } finally {
    await handle.close();
  }
}
