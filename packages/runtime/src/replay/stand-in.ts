import type { Json, Outcome, TraceEvent } from '@driverbench/protocol';
import { refusal } from '../failure.ts';
import { PROBE_GAP } from '../service/reachability.ts';
import { Witness } from '../spec/witness.ts';
import { Bench, type BenchSetup } from '../virtual/bench.ts';
import type { VirtualExchange } from '../virtual/virtual-http.ts';
import { joinRequest } from './http-turns.ts';
import type { Cue, Reply } from './script.ts';

/** What a stand-in did, in the terms of a spec. */
export type Move =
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
export const PATIENCE = 2000;
const RECONNECT_PATIENCE = 60_000;

/** Plays the device to a driver on a bench, and notes each move so that a spec can make it again. */
export class StandIn {
  readonly bench: Bench;
  readonly moves: Move[] = [];
  readonly witness = new Witness();
  /** State keys that the driver has changed since this was last emptied. */
  readonly changed = new Set<string>();
  cue: Cue = 'link';
  #exchange: VirtualExchange | undefined;

  constructor(setup: BenchSetup) {
    this.bench = new Bench({ ...setup, onEvent: (event) => this.#see(event) });
  }

  /** What the driver has sent that has not been taken, oldest first. */
  get sent(): string[] {
    const { network, http } = this.bench;
    return [...network.sent, ...http.exchanges.map(({ request }) => joinRequest(request))];
  }

  /** Says whether `condition` came true. A short wait for a send needs no move, because `shouldSend` waits too. */
  async wait(condition: () => boolean, patience: number): Promise<boolean> {
    const { clock } = this.bench;
    const start = clock.now();
    const met = await this.#until(condition, patience);
    const duration = clock.now() - start;
    if (duration > (this.sent.length > 0 ? PATIENCE : 0)) this.moves.push({ type: 'advance', duration });
    return met;
  }

  take(recorded?: string): string {
    const [data = ''] = this.sent;
    this.bench.network.sent.shift();
    this.#exchange = this.bench.http.exchanges.shift();
    this.moves.push({ type: 'sent', data, recorded });
    return data;
  }

  /** Nothing happens if there is nobody to hear it. */
  async reply(reply: Reply): Promise<void> {
    const { network } = this.bench;
    if (typeof reply === 'string') {
      if (!(await this.wait(() => network.connection !== undefined, PATIENCE))) return;
      network.connection?.reply(reply);
    } else if (this.#exchange?.isOpen()) this.#exchange.respond(reply);
    else return;
    this.moves.push({ type: 'reply', reply });
    await this.settle();
  }

  async exec(method: string, args: Json[]): Promise<Call> {
    const call: Call = { method, args };
    this.moves.push({ type: 'exec', call });
    this.bench.exec(method, args, (outcome) => Object.assign(call, { outcome }));
    await this.settle();
    return call;
  }

  async disconnect(): Promise<void> {
    const { module } = this.bench;
    this.moves.push({ type: 'disconnect' });
    this.bench.setReachable(false);
    await this.#until(() => !module.record.connected, module.spec?.kind === 'service' ? PROBE_GAP : 0);
  }

  async reconnect(): Promise<void> {
    const phase = () => this.bench.module.session?.channel?.view.link.phase ?? '';
    this.moves.push({ type: 'reconnect' });
    this.bench.setReachable(true);
    await this.#until(() => !['down', 'connecting'].includes(phase()), RECONNECT_PATIENCE);
    this.cue = 'link';
  }

  async reload(): Promise<void> {
    this.moves.push({ type: 'reload' });
    await this.bench.load();
    this.cue = 'link';
  }

  async settle(): Promise<void> {
    await this.#until(() => true, 0);
  }

  async #until(condition: () => boolean, patience: number): Promise<boolean> {
    const { record } = this.bench.module;
    const met = await this.bench.until(() => record.error !== undefined || condition(), patience);
    if (record.error)
      throw refusal('driver-faulted', 'configuration', `The driver is faulted. ${record.error.message}`);
    return met;
  }

  #see(event: TraceEvent): void {
    this.witness.see(event, '');
    if (event.type === 'call' || event.type === 'timer') this.cue = event.type;
    if (event.type === 'state' && event.key !== 'connected') this.changed.add(event.key);
  }
}
