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

/** Of what a binding names, in characters. Each is kept, and shown in the Subscriptions panel. */
export const MAX_ADDRESS_LENGTH = 1024;

/** The largest socket.io message. Clients send only a token, module ids and state keys. */
export const MAX_MESSAGE_BYTES = 256 * 1024;

/** How many calls one PlaceOS client may have under way. Its own library stops at the same number. */
export const MAX_OPEN_CALLS = 1024;

/** How much of a socket's changes may wait for it, as JSON text, before only the latest values are kept. */
export const MAX_WAITING_BYTES = 4 * 1024 * 1024;

/** How much of anything may wait for a client that has stopped reading, before it is cut off. */
export const MAX_BACKLOG_BYTES = 64 * 1024 * 1024;

/** The largest list that a route gives, as JSON. */
export const MAX_ANSWER_BYTES = 128 * 1024 * 1024;

/** What one token may have, over all its connections. A site's panels may all share one. */
export const MAX_TOKEN_SOCKETS = 2000;
export const MAX_TOKEN_BINDINGS = 100_000;
export const MAX_TOKEN_WATCHES = 20_000;
export const MAX_TOKEN_BODY_BYTES = 128 * 1024 * 1024;
export const MAX_TOKEN_WAITING_BYTES = 128 * 1024 * 1024;
export const MAX_TOKEN_BACKLOG_BYTES = 256 * 1024 * 1024;

/** How many different keys of one module a token may bind. Each is a row in that module's snapshots. */
export const MAX_TOKEN_KEYS = 5000;

/** How many of a token's answers may be in the making at once. The rest wait. */
export const MAX_TOKEN_READS = 4;

/** How many socket.io connections may be waiting to sign in, and how much each may send until it has. */
export const MAX_ANONYMOUS_SOCKETS = 1000;
export const MAX_ANONYMOUS_BYTES = 32 * 1024;

/** How many TCP connections the server takes, and how many requests on one may be unanswered. */
export const MAX_CONNECTIONS = 10_000;
export const MAX_PIPELINED_REQUESTS = 1000;

/** How many different wrong tokens one address may send in the window. */
export const MAX_FAILED_SIGN_INS = 20;
export const SIGN_IN_WINDOW_MS = 60_000;
