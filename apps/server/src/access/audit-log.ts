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

/** Who did what, as JSON lines. Each is one append, so the server and the command line can share the file. */
export class AuditLog {
  private checkedEnd = false;

  constructor(
    private readonly root: string,
    private readonly onError: (error: unknown) => void,
    private readonly fileBytes = FILE_BYTES,
  ) {}

  /** Synchronous, so that the entry is written before the caller has an answer. A full disk stops no device. */
  record(entry: Omit<AuditEntry, 'version' | 'time'>): void {
    const line = JSON.stringify(
      { version: AUDIT_VERSION, time: new Date().toISOString(), ...entry },
      shorten,
    );
    try {
      const size = statSync(this.file(0), { throwIfNoEntry: false })?.size ?? 0;
      if (size >= this.fileBytes) this.rotate();
      const torn = !this.checkedEnd && endsMidLine(this.file(0));
      appendFileSync(this.file(0), `${torn ? '\n' : ''}${line}\n`, { mode: 0o600 });
      this.checkedEnd = true;
    } catch (error) {
      this.checkedEnd = false;
      this.onError(error);
    }
  }

  /** Newest first. Lines that are damaged, or of another version, are passed over. */
  async read({ limit, offset }: AuditQuery): Promise<AuditEntry[]> {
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

/** As after a power cut or a full disk. */
function endsMidLine(file: string): boolean {
  const last = existsSync(file) ? readFileSync(file).at(-1) : undefined;
  return last !== undefined && last !== 0x0a;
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
