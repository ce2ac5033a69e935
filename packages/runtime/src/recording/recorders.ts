import { createWriteStream, openSync } from 'node:fs';
import type { Outcome, RecordingEnd, TraceRange } from '@driverbench/protocol';
import type { Clock } from '../clock.ts';
import { failed, failureOf, refusal, succeeded } from '../failure.ts';
import type { Module } from '../module/module.ts';
import type { Trace } from '../trace/trace.ts';
import { eventsIn, preambleOf } from './preamble.ts';
import { Recorder } from './recorder.ts';

/** The recordings that are under way, by the path of their file. A module has one at most. */
export class Recorders {
  readonly #active = new Map<string, Recorder>();

  constructor(private readonly clock: Clock) {}

  get files(): string[] {
    return [...this.#active.keys()];
  }

  async start(module: Module, file: string, range?: TraceRange): Promise<Outcome<null>> {
    try {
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
  async keepOnly(modules: Module[], reason: RecordingEnd['reason']): Promise<void> {
    for (const recorder of this.#active.values())
      if (!modules.some(({ record }) => record.trace === recorder.trace)) await recorder.stop(reason);
  }

  #record(module: Module, file: string): Promise<unknown> {
    const { id, trace } = module.record;
    if (this.#isRecording(trace))
      throw refusal('already-recording', 'configuration', `The module "${id}" is being recorded already.`);
    const preamble = preambleOf(module, trace.lastSeq + 1, this.clock.now());
    const recorder = new Recorder(trace, this.clock, create(file), preamble);
    this.#active.set(file, recorder);
    void recorder.closed.then(() => this.#active.delete(file));
    return recorder.opened;
  }

  #clip(module: Module, file: string, range: TraceRange): Promise<void> {
    const { trace } = module.record;
    const events = eventsIn(trace, range);
    const { seq = range.from, time = 0 } = events[0] ?? {};
    const { header, events: leadIn } = preambleOf(module, seq, time);
    const recorder = new Recorder(trace, this.clock, create(file), {
      header,
      events: [...leadIn, ...events],
    });
    return recorder.stop('stopped', events.at(-1)?.time);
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
