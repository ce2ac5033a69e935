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
/** Hidden files are left out, such as the `._NAME.jsonl` that macOS puts beside a copy. */
const FILE_NAME = /^([^.].*)\.jsonl$/is;
/** No end line is longer, in bytes. */
const END_LENGTH = 256;

interface RecordingFile {
  id: string;
  file: string;
  size: number;
  mtimeMs: number;
}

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
    unwrap(await this.runtime.record(module, join(this.folder, id + EXTENSION), range));
    return summaryOf(await this.find(id), await this.runtime.recordings());
  }

  /** Stopping one that has ended changes nothing. */
  async stop(id: string): Promise<RecordingSummary> {
    await this.runtime.stopRecording((await this.find(id)).file);
    return summaryOf(await this.find(id), []);
  }

  /** Newest first. */
  async list(): Promise<RecordingSummary[]> {
    const active = await this.runtime.recordings();
    const summaries: RecordingSummary[] = [];
    for (const [id, name] of await this.namesById()) {
      const found = await this.describe(id, name);
      if (found) summaries.push(await summaryOf(found, active));
    }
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

  /** An id is looked up among the folder's names and never made into a path, so none can lead out of it. */
  private async find(wanted: string): Promise<RecordingFile> {
    const names = await this.namesById();
    // macOS may store an accent apart from its letter, where a keyboard gives them as one.
    const id = names.has(wanted)
      ? wanted
      : [...names.keys()].find((id) => id.normalize() === wanted.normalize());
    const found = id && (await this.describe(id, names.get(id) ?? ''));
    if (!found) throw failure('caller', 'recording-not-found', `There is no recording "${wanted}".`);
    return found;
  }

  /** An id is a file's name without its extension, or with it if two files differ only in that. */
  private async namesById(): Promise<Map<string, string>> {
    const names = new Set(await readdir(this.folder).catch(() => []));
    const byId = new Map<string, string>();
    for (const name of [...names].sort()) {
      const stem = FILE_NAME.exec(name)?.[1];
      if (stem === undefined) continue;
      const isTaken = byId.has(stem) || (name !== stem + EXTENSION && names.has(stem + EXTENSION));
      byId.set(isTaken ? name : stem, name);
    }
    return byId;
  }

  /** Nothing if it is a folder, or has been deleted meanwhile. */
  private async describe(id: string, name: string): Promise<RecordingFile | undefined> {
    const file = join(this.folder, name);
    const stats = await stat(file).catch(() => undefined);
    return stats?.isFile() ? { id, file, size: stats.size, mtimeMs: stats.mtimeMs } : undefined;
  }
}

async function summaryOf(
  { id, file, size, mtimeMs }: RecordingFile,
  active: string[],
): Promise<RecordingSummary> {
  try {
    const { first, last } = await outerLines(file, size);
    const { module, driver, time } = parseRecordingHeader(id + EXTENSION, first);
    const end = parseRecordingEnd(last);
    const status = end?.reason ?? (active.includes(file) ? 'recording' : 'interrupted');
    return { id, status, size, time, duration: end && end.time - time, module, driver };
  } catch (error) {
    return { id, status: 'unreadable', size, time: mtimeMs, problem: messageOf(error) };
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
