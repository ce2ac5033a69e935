import { vi } from 'vitest';

// A worker keeps its packages between test files, since loading TypeScript takes longer than most files do.
// The project's own modules start afresh.
vi.resetModules();
