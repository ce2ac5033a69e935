/** Everything that a simulator can import from `driverbench/simulator`. It may import `driverbench/driver` too. */

export {
  type Answer,
  type Connection,
  type Reply,
  type Request,
  type SimulatedDevice,
  type SimulatorOptions,
  simulator,
} from './simulator/api.ts';
export type { Login, Route, RouteHandler } from './simulator/http-api.ts';
export type { DeviceResponse, HttpAnswer, ReceivedRequest } from './simulator/http-messages.ts';
