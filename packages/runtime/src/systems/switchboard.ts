import type { Failure, Json, Outcome, SourceLocation } from '@driverbench/protocol';
import type { EffectOf, Lineage, Target } from '@driverbench/sdk/boundary';
import { failureOf, refusal } from '../failure.ts';
import type { Mailbox } from '../module/mailbox.ts';
import type { SubscriptionRow, SubscriptionTable } from '../module/subscription-table.ts';
import type { SystemCalls } from '../sandbox/host-calls.ts';
import type { Directory } from './directory.ts';
import type { Change, Exchange } from './exchange.ts';
import type { LoopGuard } from './loop-guard.ts';

export interface SwitchboardParts {
  moduleId: string;
  exchange: Exchange;
  table: SubscriptionTable;
  mailbox: Mailbox;
  loopGuard: LoopGuard;
  /** Only logic may reach other modules. */
  isLogic(): boolean;
}

/** One running driver's subscriptions, and its dealings with other modules. */
export class Switchboard implements SystemCalls {
  readonly #subscriptions = new Map<number, { row: SubscriptionRow; stop?(): void }>();

  constructor(private readonly parts: SwitchboardParts) {}

  system = (id: string | null): ReturnType<SystemCalls['system']> => {
    const { moduleId, exchange } = this.parts;
    const systemId = this.#systemId(exchange.directory, id ?? undefined);
    const summary = systemId === undefined ? undefined : exchange.directory.summaryOf(systemId);
    if (summary)
      return { ...summary, modules: summary.modules.flatMap(({ genericName }) => genericName ?? []) };

    const problem =
      id === null
        ? `The module "${moduleId}" is in no system. Add it to one`
        : `There is no system "${id}". Check its id`;
    throw refusal('system-not-found', 'configuration', `${problem} in driverbench.json.`);
  };

  stateKeys = (target: Target): string[] => [...(this.#peerAt(target)?.stateValues.keys() ?? [])];

  stateValue = (target: Target, key: string): { value: Json } | null => {
    const value = this.#peerAt(target)?.stateValues.get(key);
    return value === undefined ? null : { value };
  };

  subscribe(
    { id, key, target }: EffectOf<'subscribed'>,
    source: SourceLocation | undefined,
    cause?: number,
  ): void {
    const { moduleId, exchange, table, mailbox, loopGuard } = this.parts;
    const peer = target && labelOf(target);
    const row = table.add({ key, direction: target ? 'outgoing' : 'own', peer, source }, cause);
    const deliver = ({ hops = 0, ...change }: Change) => {
      const delay = loopGuard.delayFor(hops, `the subscription to ${peer}.${key}`, source);
      mailbox.post(
        { type: 'notify', cause: row.notified(change.value, undefined), hops: hops + 1, id, ...change },
        delay,
      );
    };
    const stop =
      target &&
      exchange.watch({
        key,
        subscriber: moduleId,
        source,
        locate: (directory) => this.#locate(directory, target),
        deliver,
        isCongested: () => mailbox.isCongested,
      });
    this.#subscriptions.set(id, { row, stop });
  }

  notified({ id, value }: EffectOf<'notified'>, cause?: number): void {
    this.#subscriptions.get(id)?.row.notified(value, cause);
  }

  unsubscribe(id: number, cause?: number): void {
    const subscription = this.#subscriptions.get(id);
    this.#subscriptions.delete(id);
    subscription?.stop?.();
    subscription?.row.remove(cause);
  }

  forward(effect: EffectOf<'remoteCall' | 'remoteWrite'>, { cause, hops = 0 }: Lineage): void {
    const { moduleId, exchange, mailbox } = this.parts;
    const { id, target } = effect;
    const fail = (error: Failure) => mailbox.post({ type: 'settle', cause, hops, id, error });
    const place = this.#locate(exchange.directory, target);
    const peer = place && exchange.peer(place.modId);
    if (!peer) {
      fail(this.#absenceOf(target));
      return;
    }

    const reply = (outcome: Outcome<Json>) => {
      if (outcome.ok) return mailbox.post({ type: 'settle', cause, hops, id, value: outcome.value });
      const { source, origin, ...reason } = outcome.error;
      const method = effect.type === 'remoteCall' ? effect.method : `state.${effect.key}`;
      fail({ ...reason, origin: origin ?? { module: place.modId, method, source } });
    };
    const sender = { caller: moduleId, hops: hops + 1 };
    if (effect.type === 'remoteCall')
      peer.send(
        { ...sender, type: 'call', method: effect.method, args: effect.args, privileged: true },
        reply,
      );
    else peer.send({ ...sender, type: 'write', key: effect.key, value: effect.value }, reply);
  }

  close(): void {
    for (const id of this.#subscriptions.keys()) this.unsubscribe(id);
  }

  #systemId(directory: Directory, named: string | undefined): string | undefined {
    return this.parts.isLogic() ? (named ?? directory.systemsOf(this.parts.moduleId)[0]?.id) : undefined;
  }

  #locate(directory: Directory, { system, name, index }: Target) {
    return directory.find(this.#systemId(directory, system), name, index);
  }

  #peerAt(target: Target) {
    const { exchange } = this.parts;
    const place = this.#locate(exchange.directory, target);
    return place && exchange.peer(place.modId);
  }

  #absenceOf(target: Target): Failure {
    try {
      const { id, modules } = this.system(target.system ?? null);
      const message = `The system "${id}" has no ${target.name}_${target.index}. It has ${modules.join(', ')}.`;
      return { code: 'module-not-found', owner: 'configuration', message };
    } catch (error) {
      return failureOf(error);
    }
  }
}

function labelOf({ system, name, index }: Target): string {
  return `${system === undefined ? '' : `${system}/`}${name}_${index}`;
}
