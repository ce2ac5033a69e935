import type { CompiledDriver, SpecNote } from '@driverbench/protocol';
import { answerWith, type Engine, Sandbox, SandboxFault, SourceMaps } from '@driverbench/runtime/internal';
import type { HostCalls, ModuleInfo, Pattern, SpecEffect, SpecMessages } from '@driverbench/sdk/boundary';

const NOTE_LIMIT = 100;

/** A spec is no module, and has no settings of its own. */
const MODULE_INFO: ModuleInfo = {
  place: { sysName: undefined, sysId: undefined, modName: '', modId: '', index: 1 },
  settings: {},
  secrets: [],
};

/** A file of specs in its sandbox, which serves run after run. Whatever the spec breaks is thrown as a `DriverException`. */
export class SpecScript {
  readonly maps = new SourceMaps();
  /** What the spec has logged since it was loaded. */
  notes: SpecNote[] = [];
  #sandbox: Sandbox<SpecMessages> | undefined;
  #calls!: HostCalls;
  #effects: SpecEffect[] = [];

  constructor(
    private readonly tools: { engine: Engine; kernel: string; onTurn(inside: boolean): void },
    private readonly build: CompiledDriver,
  ) {
    this.maps.add(1, build);
  }

  /** Runs the file from the top, and gives its specs. */
  async load(calls: HostCalls): Promise<SpecMessages['declaration']> {
    const { engine, kernel, onTurn } = this.tools;
    this.#calls = calls;
    this.#effects = [];
    this.notes = [];
    this.#sandbox ??= await Sandbox.create<SpecMessages>(engine, kernel, {
      answer: (request) => answerWith(this.#calls, request),
      onEffects: (effects) => this.#collect(effects),
      onTurn,
    });
    return this.#use((sandbox) => sandbox.load(this.build.code, 1, MODULE_INFO));
  }

  /** Lets the spec go on until it waits, and gives what it has asked for. */
  run(inputs: SpecMessages['input'][]): SpecEffect[] {
    this.#use((sandbox) => {
      sandbox.run(inputs);
      while (sandbox.busy) sandbox.run([]);
    });
    return this.#effects.splice(0);
  }

  matches(pattern: Pattern, text: string): boolean {
    if ('bytes' in pattern) return text.includes(pattern.bytes);
    return this.#use((sandbox) => sandbox.ask('search', pattern.regex, pattern.flags, text, 0)) !== null;
  }

  #use<Result>(action: (sandbox: Sandbox<SpecMessages>) => Result): Result {
    try {
      return action(this.#sandbox as Sandbox<SpecMessages>);
    } catch (error) {
      if (error instanceof SandboxFault) this.#sandbox = undefined;
      throw error;
    }
  }

  #collect(effects: SpecMessages['effect'][]): void {
    for (const effect of effects) {
      if (effect.type === 'causality') continue;
      if (effect.type === 'exception') this.#effects.push({ type: 'finished', error: effect.error });
      else if (effect.type !== 'log') this.#effects.push(effect);
      else if (this.notes.length < NOTE_LIMIT)
        this.notes.push({ message: effect.message, source: this.maps.source(effect.stack) });
    }
  }
}
