import type { CompiledDriver, SpecNote } from '@driverbench/protocol';
import type { HostCalls, Pattern, Profile, ScriptEffect, SpecDialect } from '@driverbench/sdk/boundary';
import type { Engine } from '../sandbox/engine.ts';
import { answerWith } from '../sandbox/host-calls.ts';
import { Sandbox } from '../sandbox/sandbox.ts';
import { SandboxFault } from '../sandbox/sandbox-errors.ts';
import { SourceMaps } from '../sandbox/source-maps.ts';

const NOTE_LIMIT = 100;

/** A spec is no module, and has no settings of its own. */
const PROFILE: Profile = {
  place: { sysName: undefined, sysId: undefined, modName: '', modId: '', index: 1 },
  settings: {},
  secrets: [],
};

/** A file of specs in its sandbox, which serves run after run. Whatever the spec breaks is thrown as a `DriverException`. */
export class SpecScript {
  readonly maps = new SourceMaps();
  /** What the spec has logged since it was loaded. */
  notes: SpecNote[] = [];
  #sandbox: Sandbox<SpecDialect> | undefined;
  #calls!: HostCalls;
  #effects: ScriptEffect[] = [];

  constructor(
    private readonly tools: { engine: Engine; kernel: string; onTurn(inside: boolean): void },
    private readonly build: CompiledDriver,
  ) {
    this.maps.add(1, build);
  }

  /** Runs the file from the top, and gives its specs. */
  async load(calls: HostCalls): Promise<SpecDialect['declaration']> {
    const { engine, kernel, onTurn } = this.tools;
    this.#calls = calls;
    this.#effects = [];
    this.notes = [];
    this.#sandbox ??= await Sandbox.create<SpecDialect>(engine, kernel, {
      answer: (request) => answerWith(this.#calls, request),
      onEffects: (effects) => this.#collect(effects),
      onTurn,
    });
    return this.#use((sandbox) => sandbox.load(this.build.code, 1, PROFILE));
  }

  /** Lets the spec go on until it waits, and gives what it has asked for. */
  run(inputs: SpecDialect['input'][]): ScriptEffect[] {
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

  #use<Result>(action: (sandbox: Sandbox<SpecDialect>) => Result): Result {
    try {
      return action(this.#sandbox as Sandbox<SpecDialect>);
    } catch (error) {
      if (error instanceof SandboxFault) this.#sandbox = undefined;
      throw error;
    }
  }

  #collect(effects: SpecDialect['effect'][]): void {
    for (const effect of effects) {
      if (effect.type === 'lineage') continue;
      if (effect.type === 'exception') this.#effects.push({ type: 'finished', error: effect.error });
      else if (effect.type !== 'log') this.#effects.push(effect);
      else if (this.notes.length < NOTE_LIMIT)
        this.notes.push({ message: effect.message, source: this.maps.source(effect.stack) });
    }
  }
}
