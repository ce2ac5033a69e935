// Nothing here loads TypeScript or esbuild: they run in the compiler's own process.
export { type Compilation, Compiler, type CompilerOptions } from './compiler.ts';
export type { CostlyFile } from './costly-files.ts';
export { COMPILER_LIMITS, type CompilerLimits } from './limits.ts';
export { decodeText, EncodingError, encodeLike, positionAt } from './source-text.ts';
export type { Analysis } from './toolchain.ts';
export { isPackageFile, WorkspaceBoundary } from './workspace-boundary.ts';
