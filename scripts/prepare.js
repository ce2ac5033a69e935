// Builds the product for `npm pack`, and for an install from git, which runs `prepare` but not `prepack`.
import { isUnderPnpm } from './commands.js';
import { setUp } from './set-up.js';

// pnpm also runs `prepare` after a contributor's install, which should not wait for a build.
if (!(isUnderPnpm() && process.env.npm_lifecycle_event === 'prepare')) setUp();
