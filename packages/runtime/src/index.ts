export { createRuntime } from './runtime.ts';
export type * from './runtime-api.ts';
