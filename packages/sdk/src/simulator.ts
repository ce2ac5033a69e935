/** Everything that a simulator can import from `driverbench/simulator`. It may import `driverbench/driver` too. */

export type { DeviceResponse, HttpAnswer, ReceivedRequest } from './api/http-messages.ts';
export type { Login, Route, RouteHandler } from './api/simulated-http.ts';
export {
  type Answer,
  type Connection,
  type Reply,
  type Request,
  type SimulatedDevice,
  type SimulatorOptions,
  simulator,
} from './api/simulator.ts';
