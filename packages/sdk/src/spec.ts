/** Everything that a spec can import from `driverbench/spec`. It may import `driverbench/driver` too. */

export { type Expectation, expect, type Matchers } from './api/expect.ts';
export type { DeviceResponse, HttpAnswer, ReceivedRequest } from './api/http-messages.ts';
export { type SpecBody, type SpecOptions, spec } from './api/spec.ts';
export type { ExpectedRequest, Mock, Patience, SpecDevice } from './api/spec-device.ts';
