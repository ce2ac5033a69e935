import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  AUDIT_VERSION,
  type AuditEntry,
  type AuditQuery,
  auditEntrySchema,
  type Json,
  PRIVATE_FOLDER,
} from '@driverbench/protocol';
import { failure, messageOf, systemCode } from '../core/failure.ts';

const FILE_BYTES = 4 * 1024 * 1024;
const KEPT_FILES = 5;
/** Callers choose the names in an entry, and must not be able to push the rest out with a few long ones. */
const LONGEST_NAME = 200;
const LONGEST_LIST = 20;

/** How many of a token's refusals get an entry each, in a window. The rest are merged. */
const REFUSALS_IN_FULL = 100;
const REFUSAL_WINDOW_MS = 10 * 60_000;
/** How long merged refusals wait to be written. It is what a crash can lose of their count. */
const MERGE_MS = 10_000;
/** The room for refusals in each file, as a share of the room for the rest. */
const REFUSAL_SHARE = 1 / 4;
/** The outcomes of a request that was turned away, and so changed nothing. */
const REFUSAL =
  /^(forbidden(-path)?|invalid-.+|.+-not-found|(call|request)-limit|method-restricted|module-not-running|bad-request|too-large)$/;

/**
 * Who did what, as JSON lines. Each is one append, so the server and the command line can share the file.
 * Any token can make refusals, so they have room of their own, and never bring a rotation nearer.
 */
export class AuditLog {
  /** The newest file, as this process last left it. */
  private known: { size: number; refusalBytes: number } | undefined;
  /** Both are by the token's name. */
  private readonly windows = new Map<string, { start: number; refusals: number }>();
  private readonly merged = new Map<string, AuditEntry>();
  private mergeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly root: string,
    private readonly onError: (error: unknown) => void,
    private readonly fileBytes = FILE_BYTES,
  ) {}

  /** Synchronous, so that the entry is written before the caller has an answer. A full disk stops no device. */
  record(details: Omit<AuditEntry, 'version' | 'time' | 'count'>): void {
    const entry: AuditEntry = { version: AUDIT_VERSION, time: new Date().toISOString(), ...details };
    if (!isRefusal(entry) || (this.isWithinRate(entry.name) && this.hasRoomForRefusals())) {
      this.append(entry);
      return;
    }
    if (this.merged.size === 0) process.once('exit', this.flush);
    this.merged.set(entry.name, { ...entry, count: (this.merged.get(entry.name)?.count ?? 0) + 1 });
    this.mergeTimer ??= setTimeout(() => {
      this.mergeTimer = undefined;
      if (this.hasRoomForRefusals()) this.flush();
    }, MERGE_MS).unref();
  }

  /** Newest first. Lines that are damaged, or of another version, are passed over. */
  async read({ limit, offset }: AuditQuery): Promise<AuditEntry[]> {
    this.flush();
    const entries: AuditEntry[] = [];
    let passed = 0;
    for (let age = 0; age < KEPT_FILES; age++) {
      for (const line of (await this.textOf(age)).split('\n').reverse()) {
        const entry = parseLine(line);
        if (entry && passed++ >= offset && entries.push(entry) === limit) return entries;
      }
    }
    return entries;
  }

  /** Writes the refusals that have been merged. The process does this as it exits. */
  readonly flush = (): void => {
    process.off('exit', this.flush);
    for (const entry of this.merged.values()) this.append(entry);
    this.merged.clear();
  };

  private isWithinRate(name: string): boolean {
    const now = performance.now();
    let window = this.windows.get(name);
    if (!window || now - window.start >= REFUSAL_WINDOW_MS) window = { start: now, refusals: 0 };
    this.windows.set(name, window);
    return ++window.refusals <= REFUSALS_IN_FULL;
  }

  private hasRoomForRefusals(): boolean {
    return (this.known?.refusalBytes ?? 0) < this.fileBytes * REFUSAL_SHARE;
  }

  private append(entry: AuditEntry): void {
    try {
      let size = statSync(this.file(0), { throwIfNoEntry: false })?.size ?? 0;
      let { refusalBytes, isTorn } =
        size === this.known?.size ? { ...this.known, isTorn: false } : survey(this.file(0));
      if (!isRefusal(entry) && size - refusalBytes >= this.fileBytes) {
        this.rotate();
        [size, refusalBytes, isTorn] = [0, 0, false];
      }
      const line = Buffer.from(`${isTorn ? '\n' : ''}${JSON.stringify(entry, shorten)}\n`);
      appendFileSync(this.file(0), line, { mode: 0o600 });
      if (isRefusal(entry)) refusalBytes += line.length;
      this.known = { size: size + line.length, refusalBytes };
    } catch (error) {
      this.onError(error);
    }
  }

  private textOf(age: number): Promise<string> {
    return readFile(this.file(age), 'utf8').catch((error) => {
      if (systemCode(error) === 'ENOENT') return '';
      throw failure('runtime', 'read-failed', `Cannot read the audit log: ${messageOf(error)}.`);
    });
  }

  private rotate(): void {
    for (let age = KEPT_FILES - 1; age > 0; age--) {
      if (existsSync(this.file(age - 1))) renameSync(this.file(age - 1), this.file(age));
    }
  }

  private file(age: number): string {
    return join(this.root, PRIVATE_FOLDER, age === 0 ? 'audit.jsonl' : `audit.${age}.jsonl`);
  }
}

/** What the audit log keeps of an argument: a string or a number may be a password. */
export function redactArgument(argument: Json): boolean | string {
  if (typeof argument === 'boolean') return argument;
  if (argument === null) return 'null';
  return Array.isArray(argument) ? 'array' : typeof argument;
}

function isRefusal({ via, outcome }: AuditEntry): boolean {
  return (via === 'api' || via === 'placeos') && REFUSAL.test(outcome);
}

/** Reads a file that another process wrote last. It `isTorn` if it ends in mid-line, as after a power cut. */
function survey(file: string): { refusalBytes: number; isTorn: boolean } {
  const lines = (existsSync(file) ? readFileSync(file, 'utf8') : '').split('\n');
  let refusalBytes = 0;
  for (const line of lines) {
    const entry = parseLine(line);
    if (entry && isRefusal(entry)) refusalBytes += Buffer.byteLength(line) + 1;
  }
  return { refusalBytes, isTorn: lines.at(-1) !== '' };
}

function shorten(_: string, value: unknown): unknown {
  if (typeof value === 'string') return value.slice(0, LONGEST_NAME);
  return Array.isArray(value) ? value.slice(0, LONGEST_LIST) : value;
}

function parseLine(line: string): AuditEntry | undefined {
  try {
    return auditEntrySchema.parse(JSON.parse(line.trim()));
  } catch {
    return undefined;
  }
}
