import type { Outcome } from '@driverbench/protocol';
import { failed } from '../core/failure.ts';
import type { BusReply, BusRequest, Peer, StateMessage } from './messages.ts';
import { type ReplicaOwner, StateReplica } from './state-replica.ts';
import { SystemDirectory } from './system-directory.ts';
/** The one way between modules. It finds them, carries their requests, and keeps a copy of their state. */
export class Bus {
  directory = new SystemDirectory();
  readonly #peers = new Map<string, Peer>();
  #lastSubscription = 0;
  readonly #owner: ReplicaOwner = {
    directory: () => this.directory,
    nextId: () => ++this.#lastSubscription,
    tell: (moduleId, message) => this.#peers.get(moduleId)?.tell(message),
  };
  /** For logic: the values as they are. */
  readonly state = new StateReplica(this.#owner);
  /** For people: the values as the trace shows them. */
  readonly maskedState = new StateReplica(this.#owner);
  /** Set while modules are being loaded. */
  #awaitingLoad: (() => void)[] | undefined;

  join(moduleId: string, peer: Peer): void {
    this.#peers.set(moduleId, peer);
  }

  /** Its subscribers hear of it with the next `redirect`. */
  leave(moduleId: string): void {
    this.#peers.delete(moduleId);
    this.state.forget(moduleId);
    this.maskedState.forget(moduleId);
  }

  has(moduleId: string): boolean {
    return this.#peers.has(moduleId);
  }

  request(moduleId: string, request: BusRequest, reply: (reply: BusReply) => void): void {
    const peer = this.#peers.get(moduleId);
    if (peer) peer.request(request, reply);
    else reply(moduleNotFound(moduleId));
  }

  publish(moduleId: string, change: StateMessage, masked: StateMessage): void {
    this.state.apply(moduleId, change);
    this.maskedState.apply(moduleId, masked);
  }

  /** Points each subscription at the module that now holds its place. */
  redirect(directory: SystemDirectory): void {
    this.directory = directory;
    this.state.rebind();
    this.maskedState.rebind();
  }

  async whileLoading(load: () => Promise<void>): Promise<void> {
    const waiting: (() => void)[] = [];
    this.#awaitingLoad = waiting;
    try {
      await load();
    } finally {
      this.#awaitingLoad = undefined;
      for (const action of waiting) action();
    }
  }

  afterLoading(action: () => void): void {
    if (this.#awaitingLoad) this.#awaitingLoad.push(action);
    else action();
  }
}

export function moduleNotFound(moduleId: string): Outcome<never> {
  return failed({ code: 'module-not-found', owner: 'caller', message: `There is no module "${moduleId}".` });
}
