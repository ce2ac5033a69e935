import type { Json } from '@driverbench/protocol';
import type { Reply } from '../module/call-table.ts';
import type { SubscriptionTable } from '../module/subscription-table.ts';

/** What one module, or the API, can ask of another. It is plain data, so it could cross a network. */
export type Message = {
  caller?: string | undefined;
  hops?: number | undefined;
} /** Only a `privileged` call reaches a restricted method. */ & (
  | { type: 'call'; method: string; args: Json[]; privileged: boolean; external?: true }
  | { type: 'write'; key: string; value: Json | undefined }
  | { type: 'signal'; key: string }
  /** `data` has one character for each byte. */
  | { type: 'send'; data: string; wait: boolean }
);

/** A module as other modules reach it. */
export interface Peer {
  readonly stateValues: ReadonlyMap<string, Json>;
  readonly subscriptions: SubscriptionTable;
  /** Queues a message. The driver never runs on the sender's stack. */
  send(message: Message, reply: Reply): void;
}
