/** What the host imports: the messages that cross into a sandbox, and the code that both sides run. */

export { parseDuration } from './api/duration.ts';
export * from './boundary/built-ins.ts';
export type { HashAlgorithm, HostCalls, HostReply } from './boundary/host-calls.ts';
export type * from './boundary/messages.ts';
export { packInputs, unpackEffects } from './boundary/packing.ts';
export type * from './boundary/simulator-messages.ts';
export type * from './boundary/spec-messages.ts';
export { escaped, isText, readable } from './bytes/binary.ts';
