/** Everything that a driver can import from `driverbench/driver`. */

export { checkChoice, checkInteger, checkNumber, clamp } from './api/checks.ts';
export type { Command, CommandDefaults, CommandOptions, ReplyHandler, Verdict } from './api/command.ts';
export { type ConnectionConfig, type ConnectionInfo, strip } from './api/connection.ts';
export { DeviceDriver } from './api/device-driver.ts';
export type { DriverMeta } from './api/driver-base.ts';
export type { Duration } from './api/duration.ts';
export type { Frame, TokenizeOptions } from './api/frame.ts';
export type {
  Credentials,
  Fields,
  HttpProxy,
  HttpRequest,
  RequestDefaults,
  RequestHeaders,
  RequestOptions,
  ResponseHandler,
  ServiceConfig,
} from './api/http-request.ts';
export type { HttpResponse, ResponseHeaders } from './api/http-response.ts';
export type { Logger } from './api/logger.ts';
export { LogicDriver } from './api/logic-driver.ts';
export type { Schedule, Timer } from './api/schedule.ts';
export { ServiceDriver } from './api/service-driver.ts';
export { type ModuleStorage, storage } from './api/storage.ts';
export type { Notification, Subscription } from './api/subscription.ts';
export type { ModuleGroup, ModuleProxy, System, UnknownModule } from './api/system.ts';
export { DriverError, type ErrorOrigin, type ErrorOwner } from './boundary/driver-error.ts';
export { fromBase64, toBase64 } from './bytes/base64.ts';
export { type CrcOptions, crc8, crc16, crc32, sum8, xor8 } from './bytes/checksums.ts';
export { concatBytes, type Data, fromHex, toBytes, toHex, toText } from './bytes/data.ts';
export { hmac, md5, randomBytes, sha1, sha256 } from './bytes/hashes.ts';
export { type IntegerFormat, integerBytes, readInteger } from './bytes/integers.ts';
