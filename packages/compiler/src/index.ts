export { type Analysis, type Compilation, Compiler, type CompilerOptions } from './compiler.ts';
export { decodeText, EncodingError, encodeLike, positionAt } from './source-text.ts';
export { isPackageFile, WorkspaceBoundary } from './workspace-boundary.ts';
