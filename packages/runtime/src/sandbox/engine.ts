import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';
import { addFuelMetering } from './fuel.ts';

const PAGE = 64 * 1024;
/** What the QuickJS build asks for. Pages that it never touches cost nothing. */
const INITIAL_MEMORY = 16 * 1024 * 1024;
export const MEMORY_LIMIT = 64 * 1024 * 1024;
/** How many passes of its loops QuickJS makes between two looks at the time: about a millisecond's worth. */
const FUEL = 100_000;

/** QuickJS's own limit lets typed arrays through, so the size of the WebAssembly memory is the cap. */
export class CappedMemory extends WebAssembly.Memory {
  /** Whether the latest attempt to grow was refused. */
  exhausted = false;
  /** How often QuickJS has been refuelled since it grew. */
  refuelsSinceGrowth = Infinity;

  constructor() {
    super({ initial: INITIAL_MEMORY / PAGE, maximum: MEMORY_LIMIT / PAGE });
  }

  override grow(pages: number): number {
    this.exhausted = true;
    const before = super.grow(pages);
    this.exhausted = false;
    this.refuelsSinceGrowth = 0;
    return before;
  }
}

/** QuickJS with fuel metering, compiled once and instantiated for each module. */
export class Engine {
  static #metered: Promise<Uint8Array> | undefined;

  private constructor(private readonly compiled: WebAssembly.Module) {}

  static async compile(): Promise<Engine> {
    const path = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
    Engine.#metered ??= readFile(path).then(addFuelMetering);
    return new Engine(await WebAssembly.compile(await Engine.#metered));
  }

  /** @param onFuelSpent Called throughout any long work, even inside a built-in. It throws to end that work. */
  instantiate(wasmMemory: CappedMemory, onFuelSpent: () => void): Promise<QuickJSWASMModule> {
    const refuel = () => {
      wasmMemory.refuelsSinceGrowth++;
      onFuelSpent();
      return FUEL;
    };
    const instantiateWasm = (imports: object, onSuccess: (instance: WebAssembly.Instance) => void) => {
      const instance = new WebAssembly.Instance(this.compiled, { ...imports, fuel: { refuel } });
      onSuccess(instance);
      return instance.exports;
    };
    return newQuickJSWASMModuleFromVariant(
      newVariant(variant, { wasmMemory, emscriptenModule: { instantiateWasm } }),
    );
  }
}
