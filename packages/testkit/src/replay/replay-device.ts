import type { Json, Outcome, TraceEvent } from '@driverbench/protocol';
import { PROBE_GAP, refusal } from '@driverbench/runtime/internal';
import { Harness, type HarnessSetup } from '../virtual/harness.ts';
import { LogCollector } from '../virtual/log-collector.ts';
import type { VirtualExchange } from '../virtual/virtual-http.ts';
import { joinRequest } from './http-messages.ts';
import type { Reply, Trigger } from './transcript.ts';

/** What a replay did, in the terms of a spec. */
export type Action =
  | { type: 'exec'; call: Call }
  | { type: 'await'; call: Call; outcome: Outcome<Json> }
  /** It has `recorded` if the recording has something else there. */
  | { type: 'sent'; data: string; recorded: string | undefined }
  | { type: 'unsent'; recorded: string }
  | { type: 'reply'; reply: Reply }
  | { type: 'advance'; duration: number }
  | { type: 'state'; key: string; value: Json | undefined }
  | { type: 'threw'; message: string }
  | { type: 'disconnect' | 'reconnect' | 'reload' | 'opened' };

export interface Call {
  method: string;
  args: Json[];
  outcome?: Outcome<Json>;
}

/** In milliseconds: what a spec's step waits without being told to. */
export const STEP_WAIT = 2000;
const RECONNECT_WAIT = 60_000;

/** Acts as the device for a driver in a harness, and notes each action so that a spec can repeat it. */
export class ReplayDevice {
  readonly harness: Harness;
  readonly actions: Action[] = [];
  readonly logs = new LogCollector();
  /** State keys that the driver has changed since this was last emptied. */
  readonly changed = new Set<string>();
  trigger: Trigger = 'link';
  #exchange: VirtualExchange | undefined;

  constructor(setup: HarnessSetup) {
    this.harness = new Harness({ ...setup, onEvent: (event) => this.#see(event) });
  }

  /** What the driver has sent that has not been taken, oldest first. */
  get sent(): string[] {
    const { network, http } = this.harness;
    return [...network.sent, ...http.exchanges.map(({ request }) => joinRequest(request))];
  }

  /** Says whether `condition` came true. A short wait for a send needs no action of its own, because `shouldSend` waits too. */
  async wait(condition: () => boolean, timeout: number): Promise<boolean> {
    const { clock } = this.harness;
    const start = clock.now();
    const met = await this.#until(condition, timeout);
    const duration = clock.now() - start;
    if (duration > (this.sent.length > 0 ? STEP_WAIT : 0)) this.actions.push({ type: 'advance', duration });
    return met;
  }

  take(recorded?: string): string {
    const [data = ''] = this.sent;
    this.harness.network.sent.shift();
    this.#exchange = this.harness.http.exchanges.shift();
    this.actions.push({ type: 'sent', data, recorded });
    return data;
  }

  /** Nothing happens if there is nobody to hear it. */
  async reply(reply: Reply): Promise<void> {
    const { network } = this.harness;
    if (typeof reply === 'string') {
      if (!(await this.wait(() => network.connection !== undefined, STEP_WAIT))) return;
      network.connection?.reply(reply);
    } else if (this.#exchange?.isOpen()) this.#exchange.respond(reply);
    else return;
    this.actions.push({ type: 'reply', reply });
    await this.settle();

    // The silence that followed the reply ends, or discards, what the tokeniser holds.
    const { declaration, session } = this.harness.module;
    const duration = declaration?.tokenize.gap;
    if (!duration || !session?.channel?.view.buffer || this.harness.link.phase === 'waiting') return;
    this.actions.push({ type: 'advance', duration });
    await this.#until(() => false, duration);
  }

  async exec(method: string, args: Json[]): Promise<Call> {
    const call: Call = { method, args };
    this.actions.push({ type: 'exec', call });
    this.harness.exec(method, args, (outcome) => Object.assign(call, { outcome }));
    await this.settle();
    return call;
  }

  async disconnect(): Promise<void> {
    const { module } = this.harness;
    this.actions.push({ type: 'disconnect' });
    this.harness.setReachable(false);
    await this.#until(() => !module.record.connected, module.declaration?.kind === 'service' ? PROBE_GAP : 0);
  }

  async reconnect(): Promise<void> {
    this.actions.push({ type: 'reconnect' });
    this.harness.setReachable(true);
    await this.#until(() => !['down', 'connecting'].includes(this.harness.link.phase), RECONNECT_WAIT);
    this.trigger = 'link';
  }

  async reload(): Promise<void> {
    this.actions.push({ type: 'reload' });
    await this.harness.load();
    this.trigger = 'link';
  }

  async settle(): Promise<void> {
    await this.#until(() => true, 0);
  }

  async #until(condition: () => boolean, timeout: number): Promise<boolean> {
    const { record } = this.harness.module;
    const met = await this.harness.until(() => record.error !== undefined || condition(), timeout);
    if (record.error)
      throw refusal('driver-faulted', 'configuration', `The driver is faulted. ${record.error.message}`);
    return met;
  }

  #see(event: TraceEvent): void {
    this.logs.see(event, '');
    if (event.type === 'call' || event.type === 'timer') this.trigger = event.type;
    if (event.type === 'state' && event.key !== 'connected') this.changed.add(event.key);
  }
}
