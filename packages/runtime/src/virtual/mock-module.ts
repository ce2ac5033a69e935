import type { Json, Outcome } from '@driverbench/protocol';
import type { Clock } from '../clock.ts';
import { succeeded } from '../failure.ts';
import type { Reply } from '../module/call-table.ts';
import { ModuleRecord } from '../module/module-record.ts';
import type { Exchange } from '../systems/exchange.ts';
import type { Message, Peer } from '../systems/peer.ts';

/** Stands in for a module of a logic driver's system. It has every method, and answers at once. */
export class MockModule implements Peer {
  /** Those that nobody has taken yet. */
  readonly calls: { method: string; args: Json[] }[] = [];
  /** By method. Any other returns null. */
  readonly answers = new Map<string, Outcome<Json>>();
  readonly #record: ModuleRecord;

  constructor(id: string, clock: Clock, exchange: Exchange) {
    this.#record = new ModuleRecord(id, clock, {
      onState: (key, value, lineage) => exchange.published(id, key, value, lineage),
      onSummary() {},
    });
  }

  get stateValues() {
    return this.#record.state.values;
  }

  get subscriptions() {
    return this.#record.subscriptions;
  }

  /** As with a driver, a value that is no change notifies nobody. */
  publish(key: string, value: Json | undefined, hops?: number): void {
    if (JSON.stringify(value) !== JSON.stringify(this.stateValues.get(key)))
      this.#record.state.publish(key, value, { hops });
  }

  send(message: Message, reply: Reply): void {
    if (message.type === 'write') this.publish(message.key, message.value, message.hops);
    if (message.type === 'call') this.calls.push({ method: message.method, args: message.args });
    reply((message.type === 'call' && this.answers.get(message.method)) || succeeded(null));
  }
}
