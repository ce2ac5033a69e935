export { type Drafts, draftsOf } from './replay/drafts.ts';
export { Engine } from './sandbox/engine.ts';
export { type SpecBuilds, type SpecEntry, SpecFile, type SpecTools } from './spec/spec-file.ts';
