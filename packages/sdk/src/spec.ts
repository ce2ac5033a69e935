/** Everything that a spec can import from `driverbench/spec`. It may import `driverbench/driver` too. */

export type { DeviceResponse, HttpAnswer, ReceivedRequest } from './simulator/http-messages.ts';
export { type SpecBody, type SpecOptions, spec } from './spec/api.ts';
export type { ExpectedRequest, Mock, Patience, SpecDevice, WaitOptions } from './spec/device-api.ts';
export { type Expectation, expect } from './spec/expect.ts';
export type { Matchers } from './spec/matchers.ts';
