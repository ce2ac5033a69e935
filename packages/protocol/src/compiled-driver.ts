import type { Method } from './method.ts';

/** What the compiler hands to the runtime. */
export interface CompiledDriver {
  /**
   * A CommonJS bundle whose only `require` is of `driverbench/driver`. It has no `async` or `await`:
   * they are lowered to `Promise`, because the sandbox can only watch promises that it made.
   */
  code: string;
  /** A version 3 source map, as JSON text. Its sources are workspace paths. */
  sourceMap: string;
  /** The only methods that may be invoked from outside. */
  methods: Method[];
}
