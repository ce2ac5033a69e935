import {
  type CompiledDriver,
  companionFile,
  FailureError,
  jsonSchema,
  PLAIN_PROTOCOL_NAMES,
  type SourceLocation,
  type SpecFailure,
  type SpecNote,
  type SpecResult,
  type TraceEvent,
} from '@driverbench/protocol';
import {
  checkOptions,
  DriverException,
  EMPTY_STORAGE,
  type Engine,
  failureOf,
  hostCalls,
  NO_SYSTEMS,
  SandboxFault,
  schemaFor,
} from '@driverbench/runtime/internal';
import type * as sdk from '@driverbench/sdk/options';
import { z } from 'zod';
import { Harness } from '../virtual/harness.ts';
import { seededRandom, VirtualClock } from '../virtual/virtual-clock.ts';
import { failureFrom, SpecRun } from './spec-run.ts';
import { SpecScript } from './spec-script.ts';
import { type Splitting, splittings, WHOLE } from './splitting.ts';
import { StepFailure, timeSpan } from './step-context.ts';
import { unread } from './steps.ts';

/** Real milliseconds for one run. Only a spec or a driver that never comes to rest needs them. */
const RUN_LIMIT = 20_000;
/** How many notes of one kind a result has. */
const SHOWN = 5;

const hashSchema = z.record(z.string(), jsonSchema);
const optionsSchema = schemaFor<sdk.SpecOptions>()(
  z.strictObject({
    settings: hashSchema.optional(),
    storage: hashSchema.optional(),
    connected: z.boolean().default(true),
    protocol: z.enum(PLAIN_PROTOCOL_NAMES).optional(),
    uri: z.string().optional(),
    allowHosts: z.array(z.string()).optional(),
    mocks: z.record(z.string().min(1), hashSchema).optional(),
  }),
);

export interface SpecTools {
  engine: Engine;
  kernels: { spec: string; harness: string };
  /** Called as a sandbox is entered and left: for a watchdog. */
  onTurn?(inside: boolean): void;
  /** Default: `RUN_LIMIT`. */
  runLimit?: number;
}

export interface SpecBuilds {
  file: string;
  spec: CompiledDriver;
  driver: CompiledDriver;
}

export type SpecEntry = Pick<SpecResult, 'name' | 'source'>;

/** The specs of one NAME.spec.ts, to be run one at a time. */
export class SpecFile {
  readonly #script: SpecScript;
  #specs: (SpecEntry & { options: unknown })[] = [];

  constructor(
    private readonly tools: SpecTools,
    private readonly builds: SpecBuilds,
  ) {
    const { engine, kernels, onTurn = () => {} } = tools;
    this.#script = new SpecScript({ engine, kernel: kernels.spec, onTurn }, builds.spec);
  }

  /** It comes before `run`. */
  async list(): Promise<{ specs: SpecEntry[]; failure?: SpecFailure }> {
    const start = { file: this.builds.file, line: 1, column: 1 };
    try {
      const declared = await this.#load();
      this.#specs = declared.map(({ stack, ...spec }) => ({ ...spec, source: this.#locate(stack) ?? start }));
      return { specs: this.#specs.map(({ name, source }) => ({ name, source })) };
    } catch (error) {
      return { specs: [], failure: this.#failure(error, '', start) };
    }
  }

  /** Runs a spec and then, while it passes, runs it with its replies split. */
  async run(index: number): Promise<SpecResult> {
    const { options, ...entry } = this.#specs[index] as SpecEntry & { options: unknown };
    const once = (splitting: Splitting) => this.#runOnce(index, options, splitting, entry.source);
    const { again, ...whole } = await once(WHOLE);
    let runs = 1;
    for (const splitting of again ? splittings() : []) {
      runs++;
      const { failure, notes, trace } = await once(splitting);
      if (!failure) continue;
      const message = `It passes with whole replies, but fails when ${splitting.description}.\n${failure.message}`;
      return { ...entry, runs, notes, trace, failure: { ...failure, message } };
    }
    return { ...entry, runs, ...whole };
  }

  async #runOnce(index: number, options: unknown, splitting: Splitting, start: SourceLocation) {
    let run: SpecRun | undefined;
    const limit = this.tools.runLimit ?? RUN_LIMIT;
    let timer: NodeJS.Timeout | undefined;
    const overdue = new Promise<never>((_, reject) => {
      const message = `The spec was still running after ${timeSpan(limit)} of real time. Look for a loop in it or in the driver, or advance by less.`;
      timer = setTimeout(() => reject(new StepFailure(message)), limit);
    });

    try {
      const harness = this.#harnessFor(options, (event) => run?.logs.see(event, run.stack));
      run = new SpecRun(this.#script, harness, splitting);
      await this.#load(harness);
      await Promise.race([run.play(index), overdue]);
      const again = run.couldSplit && harness.trace.snapshot?.tokenizer.options !== undefined;
      return { again, notes: [...this.#script.notes, ...unreadNotes(harness)] };
    } catch (error) {
      const failure = this.#failure(error, run?.stack ?? '', start);
      const hints = run ? hintsOf(run).filter(({ message }) => !failure.message.includes(message)) : [];
      return { failure, notes: [...this.#script.notes, ...hints], trace: run?.harness.trace };
    } finally {
      clearTimeout(timer);
      run?.harness.close();
    }
  }

  #harnessFor(options: unknown, onEvent: (event: TraceEvent) => void): Harness {
    const { connected, mocks, storage, ...definition } = checkOptions('options', optionsSchema, options);
    const { engine, kernels, onTurn } = this.tools;
    const plan = { id: 'spec', driver: companionFile(this.builds.file, 'driver'), ...definition };
    const harness = new Harness({
      engine,
      kernel: kernels.harness,
      build: this.builds.driver,
      plan,
      mocks,
      storage,
      onEvent,
      onTurn,
    });
    harness.setReachable(connected);
    return harness;
  }

  #load(harness?: Harness) {
    const states: typeof NO_SYSTEMS = {
      ...NO_SYSTEMS,
      stateKeys: ({ name }) => [...(harness?.stateOf(name).keys() ?? [])],
      stateValue: ({ name }, key) => harness?.stateOf(name).get(key) ?? null,
    };
    const clock = harness?.clock ?? new VirtualClock();
    // The module has no storage until its driver loads, which is after the spec does.
    const calls = () => harness?.module.record.storage?.calls ?? EMPTY_STORAGE;
    const storageCalls: typeof EMPTY_STORAGE = {
      ...EMPTY_STORAGE,
      storageKeys: () => calls().storageKeys(),
      storageValue: (key) => calls().storageValue(key),
    };
    return this.#script.load(hostCalls(states, { clock, randomBytes: seededRandom('spec'), storageCalls }));
  }

  /** A step in a shared function of the spec file fails there. One in another file fails where the spec called it. */
  #locate(stack: string): SourceLocation | undefined {
    const { maps } = this.#script;
    const frame = maps.frames(stack).find(({ file }) => file === this.builds.file);
    return frame ? { file: frame.file, line: frame.line, column: frame.column } : maps.source(stack);
  }

  #failure(error: unknown, stepStack: string, start: SourceLocation): SpecFailure {
    const { message, details } = stepFailureOf(error);
    const { stack = stepStack, ...rest } = details;
    return { message, source: this.#locate(stack) ?? start, ...rest };
  }
}

function stepFailureOf(error: unknown): StepFailure {
  if (error instanceof StepFailure) return error;
  if (error instanceof SandboxFault) return failureFrom(error.blaming('spec'));
  if (error instanceof DriverException) return failureFrom(error.thrown);
  return new StepFailure(error instanceof FailureError ? error.message : failureOf(error).message);
}

/** What may explain a failure. */
function hintsOf({ logs, harness }: SpecRun): SpecNote[] {
  const thrown = logs.exceptions.map(({ event }) => ({
    message: `The driver threw: ${event.message}`,
    source: event.source,
  }));
  return [...thrown.slice(0, SHOWN), ...logs.failedCalls.slice(0, SHOWN), ...unreadNotes(harness)];
}

function unreadNotes(harness: Harness): SpecNote[] {
  const sent = unread(harness);
  const rest = sent.length > SHOWN ? ` and ${sent.length - SHOWN} more` : '';
  return sent.length > 0
    ? [{ message: `Sent, but never checked: ${sent.slice(0, SHOWN).join(', ')}${rest}.` }]
    : [];
}
