import type { Json, Outcome, SourceLocation } from '@driverbench/protocol';
import type { Causality } from '@driverbench/sdk/boundary';
import type { StateEntry } from '../core/plan.ts';
/** All that passes between modules. Each is plain data, so it could cross a network. */

/** What one module, or the API, asks of another. */
export type BusRequest = {
  caller?: string | undefined;
  hops?: number | undefined;
  /** Those of the caller's secrets that it holds. */
  secrets?: readonly string[];
} /** Only a `privileged` call reaches a restricted method. */ & (
  | { type: 'call'; method: string; args: Json[]; privileged: boolean; external?: true }
  | { type: 'write'; key: string; value: Json | undefined }
  | { type: 'signal'; key: string }
  /** `data` has one character for each byte. */
  | { type: 'send'; data: string; wait: boolean }
);

/** The answer to a request, with those of the answering module's secrets that it holds. */
export type BusReply = Outcome<Json> & { secrets?: readonly string[] };

/** A module has set a key or, with no `entry`, deleted it. */
export interface StateMessage extends Causality {
  key: string;
  entry: StateEntry | undefined;
}

/** Tells a module who subscribes to its state, for its Subscriptions panel. */
export type SubscriberMessage = { id: number } & (
  | { type: 'subscribed'; key: string; subscriber: string; source: SourceLocation | undefined }
  | { type: 'notified'; value: Json | undefined; cause: number | undefined }
  | { type: 'unsubscribed' }
);

/** A module as the bus reaches it. */
export interface Peer {
  /** Queues a request. The driver never runs on the sender's stack. */
  request(request: BusRequest, reply: (reply: BusReply) => void): void;
  tell(message: SubscriberMessage): void;
}
