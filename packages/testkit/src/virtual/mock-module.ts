import type { Json, Outcome } from '@driverbench/protocol';
import {
  type Bus,
  type BusReply,
  type BusRequest,
  type Clock,
  ModuleRecord,
  type Peer,
  succeeded,
} from '@driverbench/runtime/internal';

/** Stands in for a module of a logic driver's system. It has every method, and answers at once. */
export class MockModule implements Peer {
  /** Those that nobody has taken yet. */
  readonly calls: { method: string; args: Json[] }[] = [];
  /** By method. Any other returns null. */
  readonly answers = new Map<string, Outcome<Json>>();
  readonly #record: ModuleRecord;

  constructor(
    readonly id: string,
    clock: Clock,
    bus: Bus,
  ) {
    this.#record = new ModuleRecord(id, clock, {
      onState: (change, masked) => bus.publish(id, change, masked),
      onSummary() {},
    });
    bus.join(id, this);
  }

  /** As with a driver, a value that is no change notifies nobody. */
  publish(key: string, value: Json | undefined, hops?: number): void {
    if (JSON.stringify(value) !== JSON.stringify(this.#record.state.values.get(key)))
      this.#record.state.publish(key, value, { hops });
  }

  request(request: BusRequest, reply: (reply: BusReply) => void): void {
    if (request.type === 'write') this.publish(request.key, request.value, request.hops);
    if (request.type === 'call') this.calls.push({ method: request.method, args: request.args });
    reply((request.type === 'call' && this.answers.get(request.method)) || succeeded(null));
  }

  /** Nobody inspects a mock's subscribers. */
  tell(): void {}
}
