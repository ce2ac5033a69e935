import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';

const PAGE = 64 * 1024;
/** What the QuickJS build asks for. Pages that it never touches cost nothing. */
const INITIAL_MEMORY = 16 * 1024 * 1024;
export const MEMORY_LIMIT = 64 * 1024 * 1024;

/** QuickJS's own limit lets typed arrays through, so the size of the WebAssembly memory is the cap. */
export class CappedMemory extends WebAssembly.Memory {
  /** Whether the latest attempt to grow was refused. */
  exhausted = false;

  constructor() {
    super({ initial: INITIAL_MEMORY / PAGE, maximum: MEMORY_LIMIT / PAGE });
  }

  override grow(pages: number): number {
    this.exhausted = true;
    const before = super.grow(pages);
    this.exhausted = false;
    return before;
  }
}

/** QuickJS, compiled once and instantiated for each module. */
export class Engine {
  private constructor(private readonly compiled: WebAssembly.Module) {}

  static async compile(): Promise<Engine> {
    const path = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
    return new Engine(await WebAssembly.compile(await readFile(path)));
  }

  instantiate(wasmMemory: CappedMemory): Promise<QuickJSWASMModule> {
    return newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmModule: this.compiled, wasmMemory }));
  }
}
