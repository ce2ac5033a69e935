/** The options that an author can write. The host holds the schemas that check them to these types. */

export type { CommandDefaults, CommandOptions } from './api/command.ts';
export type { ConnectionConfig } from './api/connection.ts';
export type { DriverMeta } from './api/driver-base.ts';
export type { Duration } from './api/duration.ts';
export type { TokenizeOptions } from './api/frame.ts';
export type {
  Credentials,
  Fields,
  HttpProxy,
  RequestDefaults,
  RequestHeaders,
  RequestOptions,
  ServiceConfig,
} from './api/http-request.ts';
export type { SimulatorOptions } from './simulator/api.ts';
export type { SpecOptions } from './spec/api.ts';
