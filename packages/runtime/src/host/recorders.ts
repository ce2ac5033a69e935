import { createHash } from 'node:crypto';
import { createWriteStream, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Outcome, RecordingEnd, TraceRange } from '@driverbench/protocol';
import {
  type CompiledDriver,
  LINK_PROTOCOLS,
  RECORDING_FORMAT,
  RECORDING_SIZE_LIMIT,
  RECORDING_VERSION,
  type Recording,
} from '@driverbench/protocol';
import type { CancelTimer, Clock } from '../core/clock.ts';
import { failed, failureOf, refusal, succeeded } from '../core/failure.ts';
import { FolderQuota } from '../trace/folder-quota.ts';
import { Recorder } from '../trace/recorder.ts';
import { eventsIn, leadIn } from '../trace/recording-range.ts';
import type { Trace } from '../trace/trace.ts';
import type { HostedModule } from './hosted-module.ts';

/** How soon a recording that is under way learns of files that were copied in or deleted, in milliseconds. */
const MEASURE_EVERY = 5000;
/** In bytes. With less, a recording would end before it held anything of use. */
const LEAST_ROOM = 64 * 1024;

/** The recordings that are under way, by the path of their file. A module has one at most. */
export class Recorders {
  readonly #active = new Map<string, Recorder>();
  readonly #quota = new FolderQuota();
  #cancelMeasure: CancelTimer | undefined;

  constructor(private readonly clock: Clock) {}

  get files(): string[] {
    return [...this.#active.keys()];
  }

  async start(module: HostedModule, file: string, range?: TraceRange): Promise<Outcome<null>> {
    try {
      await this.#quota.measure(dirname(file));
      await (range ? this.#clip(module, file, range) : this.#record(module, file));
      return succeeded(null);
    } catch (error) {
      return failed(failureOf(error));
    }
  }

  async stop(file: string): Promise<void> {
    await this.#active.get(file)?.stop('stopped');
  }

  /** Ends those whose module is not among `modules`. */
  async keepOnly(modules: HostedModule[], reason: RecordingEnd['reason']): Promise<void> {
    for (const recorder of this.#active.values())
      if (!modules.some(({ record }) => record.trace === recorder.trace)) await recorder.stop(reason);
  }

  #record(module: HostedModule, file: string): Promise<unknown> {
    const { id, trace } = module.record;
    if (this.#isRecording(trace))
      throw refusal('already-recording', 'configuration', `The module "${id}" is being recorded already.`);
    const preamble = preambleOf(module, trace.lastSeq + 1, this.clock.now());
    const recorder = this.#open(trace, file, preamble);
    this.#active.set(file, recorder);
    this.#measureLater(dirname(file));
    void recorder.closed.then(() => {
      this.#active.delete(file);
      if (this.#active.size === 0) this.#cancelMeasure?.();
    });
    return recorder.opened;
  }

  #clip(module: HostedModule, file: string, range: TraceRange): Promise<void> {
    const { trace } = module.record;
    const events = eventsIn(trace, range);
    const { seq = range.from, time = 0 } = events[0] ?? {};
    const { header, events: before } = preambleOf(module, seq, time);
    const recorder = this.#open(trace, file, { header, events: [...before, ...events] });
    return recorder.stop('stopped', events.at(-1)?.time);
  }

  #open(trace: Trace, file: string, preamble: Recording): Recorder {
    const { room, limit } = this.#quota;
    const headerSize = Buffer.byteLength(JSON.stringify(preamble.header));
    if (headerSize > RECORDING_SIZE_LIMIT) {
      const message = `The module's state is larger than a recording may be, which is ${RECORDING_SIZE_LIMIT} bytes.`;
      throw refusal('too-large', 'caller', message);
    }
    if (headerSize + LEAST_ROOM > room) {
      const message = `The recordings are at their total limit of ${limit / 1024 ** 3} GiB. Delete some first.`;
      throw refusal('recordings-full', 'configuration', message);
    }
    return new Recorder(trace, this.clock, create(file), preamble, RECORDING_SIZE_LIMIT, this.#quota);
  }

  #measureLater(folder: string): void {
    this.#cancelMeasure?.();
    this.#cancelMeasure = this.clock.after(MEASURE_EVERY, async () => {
      await this.#quota.measure(folder);
      if (this.#active.size > 0) this.#measureLater(folder);
    });
  }

  #isRecording(trace: Trace): boolean {
    return [...this.#active.values()].some((recorder) => recorder.trace === trace);
  }
}

/** It opens at once, so that no event can slip between the lead-in and the recording. */
function create(file: string) {
  try {
    return createWriteStream(file, { fd: openSync(file, 'wx', 0o600) });
  } catch (error) {
    throw refusal('write-failed', 'runtime', `The recording could not be started. ${error}`);
  }
}

export function fingerprintOf({ code }: CompiledDriver): string {
  // The bundle's comments name its files, which may move.
  return createHash('sha256')
    .update(code.replace(/^\/\/.*/gm, ''))
    .digest('hex')
    .slice(0, 16);
}

/** The header of a recording that starts at event `from`, and its lead-in. */
function preambleOf(module: HostedModule, from: number, time: number): Recording {
  const { trace, id } = module.record;
  const { plan } = module.assignment;
  const kind = module.declaration?.kind;
  const { compiled } = module.build;
  if (!kind || !compiled)
    throw refusal(
      'module-not-running',
      'caller',
      `The driver of "${id}" has not loaded, so there is nothing to record.`,
    );
  if (kind === 'logic')
    throw refusal(
      'no-link',
      'caller',
      `The module "${id}" is logic, and has no link. Record its devices instead.`,
    );

  const { link, state } = trace.moduleAfter(from - 1, module.detail);
  const { events, unbroken } = leadIn(trace, from);
  // A range may be of an earlier version's traffic, and that code is gone.
  const hasReloaded = trace.read(from - 1, trace.lastSeq).events.some(({ type }) => type === 'loaded');
  const fingerprint = hasReloaded ? '' : fingerprintOf(compiled);
  const settings = trace.mask.settings(plan.settings ?? {});
  return {
    header: {
      format: RECORDING_FORMAT,
      version: RECORDING_VERSION,
      ...{ module: id, driver: plan.driver, fingerprint, kind },
      ...{ time, from, unbroken, link, state, settings },
      ...{ protocol: plan.protocol && LINK_PROTOCOLS[plan.protocol].plain, allowHosts: plan.allowHosts },
    },
    events,
  };
}
