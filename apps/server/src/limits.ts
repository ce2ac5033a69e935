/** The largest file that the file routes read or write. */
export const MAX_FILE_BYTES = 5 * 1024 * 1024;

/** The largest body of arguments to a method. */
export const MAX_ARGUMENT_BYTES = 1024 * 1024;

/** How deeply arguments may nest. Far beyond this, they overflow the stack on their way to the runtime. */
export const MAX_ARGUMENT_DEPTH = 64;

/** How long a module may stay inside one turn. The sandbox's own budget is far lower, but some built-ins ignore it. */
export const TURN_LIMIT_MS = 3000;

/** The largest setting that a driver may define, and the most that it may make a module's settings grow to. */
export const MAX_DEFINED_BYTES = 64 * 1024;
export const MAX_SETTINGS_BYTES = 256 * 1024;

/** How many bindings one socket may have, and how many watches. */
export const MAX_SUBSCRIPTIONS = 1000;
