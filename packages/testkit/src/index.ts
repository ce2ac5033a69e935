export { Engine } from '@driverbench/runtime/internal';
export { type GeneratedFiles, generateFrom } from './generators/generated-files.ts';
export { type SpecBuilds, type SpecEntry, SpecFile, type SpecTools } from './spec/spec-file.ts';
