import type { Failure, Json, LogLevel, ModuleStatus } from '@driverbench/protocol';
import { SubscriptionTable } from '../bus/subscription-table.ts';
import type { Clock } from '../core/clock.ts';
import { tokenizerViewOf } from '../sandbox/sandboxed-tokenizer.ts';
import { Counters } from '../trace/counters.ts';
import { type Notice, NoticeFilter } from '../trace/notice-filter.ts';
import { Trace } from '../trace/trace.ts';
import { PublishedState, type StateListener } from './published-state.ts';
import type { Version } from './staging.ts';
import type { StoredValues } from './stored-values.ts';

export interface RecordListener {
  onState: StateListener;
  /** Something that a list of modules shows has changed. */
  onSummary(): void;
  onNotice?(notice: Notice): void;
}

/** What is known of a module, running or not. Every change to it goes through its trace. */
export class ModuleRecord {
  readonly trace: Trace;
  readonly counters = new Counters();
  readonly state: PublishedState;
  readonly subscriptions: SubscriptionTable;
  status: ModuleStatus = 'stopped';
  error: Failure | undefined;
  connected = false;
  /** The version that runs, or last ran. */
  version: Version | undefined;
  /** That of the latest session. */
  storage: StoredValues | undefined;
  /** A reader who has not had this event needs a snapshot: the trace does not say all that changed there. */
  redefinedAt = 0;
  #watchedUntil = -Infinity;
  #settingSecrets: readonly string[] = [];

  constructor(
    readonly id: string,
    private readonly clock: Clock,
    private readonly listener: RecordListener,
  ) {
    const notices = new NoticeFilter((notice) => listener.onNotice?.(notice));
    this.trace = new Trace(clock, (event) => {
      this.counters.note(event);
      notices.note(event);
    });
    this.state = new PublishedState(this.trace, listener.onState);
    this.subscriptions = new SubscriptionTable(this.trace);
  }

  /** Whether someone follows the trace. */
  get isWatched(): boolean {
    return this.clock.now() < this.#watchedUntil;
  }

  watchFor(milliseconds: number): void {
    this.trace.markOpened();
    this.#watchedUntil = this.clock.now() + milliseconds;
  }

  setStatus(status: ModuleStatus, error?: Failure): void {
    if (status === this.status && !error) return;
    this.status = status;
    this.error = error;
    this.trace.record({ type: 'status', status, error });
    this.listener.onSummary();
  }

  /** Says whether that is a change. */
  setConnected(connected: boolean, cause?: number): boolean {
    if (connected === this.connected) return false;
    this.connected = connected;
    this.trace.record({ type: 'connected', connected }, cause);
    this.listener.onSummary();
    return true;
  }

  /** Gives the trace event. */
  loaded(version: Version): number {
    const { number, declaration, methods } = version;
    const tokenize = tokenizerViewOf(declaration.tokenize);
    this.version = version;
    this.trace.record({
      type: 'loaded',
      version: number,
      name: declaration.name,
      methods,
      tokenize,
    });
    return this.#redefined();
  }

  definitionChanged(note = "The module's definition changed.", level: LogLevel = 'debug'): void {
    this.trace.log(level, note);
    this.#redefined();
  }

  addSecrets(secrets: readonly string[] | undefined): void {
    if (secrets?.length) this.state.addSecrets(secrets);
  }

  setSettingSecrets(secrets: readonly string[]): void {
    this.#settingSecrets = secrets;
    this.addSecrets(secrets);
  }

  /** Whether `value` holds a secret that is not one of the module's settings, such as another module's password. */
  hasForeignSecret(value: Json): boolean {
    return this.trace.mask.secrets.foundIn(value).some((secret) => !this.#settingSecrets.includes(secret));
  }

  #redefined(): number {
    this.redefinedAt = this.trace.lastSeq;
    this.listener.onSummary();
    return this.redefinedAt;
  }
}
