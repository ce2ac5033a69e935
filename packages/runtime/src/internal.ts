/** The parts from which the testkit builds a runtime of one module. The server uses index.ts alone. */

export { Bus } from './bus/bus.ts';
export type { BusReply, BusRequest, Peer } from './bus/messages.ts';
export { SystemDirectory } from './bus/system-directory.ts';
export { PROBE_GAP } from './channels/service/reachability.ts';
export { type CancelTimer, type Clock, systemClock } from './core/clock.ts';
export { binaryOf, bytesOf, decode, encode, hexOf } from './core/encoding.ts';
export { failed, failureOf, refusal, succeeded } from './core/failure.ts';
export type { Http, HttpClient, WireListener, WireOutcome, WireRequest } from './core/http.ts';
export type { Connection, ConnectionEvents, Endpoint, Network } from './core/network.ts';
export { checkOptions, schemaFor } from './core/options/option-check.ts';
export { type ModulePlan, mergeSettings, type StateEntry, secretsIn } from './core/plan.ts';
export { HostedModule } from './host/hosted-module.ts';
export { fingerprintOf } from './host/recorders.ts';
export { ModuleRecord } from './module/module-record.ts';
export { EventGuard } from './net/socket/event-guard.ts';
export { linkFailure } from './net/socket/link-failure.ts';
export { magicPacket } from './net/udp/wake-on-lan.ts';
export { Engine } from './sandbox/engine.ts';
export { answerWith, EMPTY_STORAGE, hostCalls, NO_SYSTEMS } from './sandbox/host-calls.ts';
export { DriverException, SandboxFault } from './sandbox/limits.ts';
export { Sandbox } from './sandbox/sandbox.ts';
export { SourceMaps } from './sandbox/source-maps.ts';
export { MASK } from './trace/masking/secret-mask.ts';
export { SAME_REPLY } from './trace/recording-range.ts';
