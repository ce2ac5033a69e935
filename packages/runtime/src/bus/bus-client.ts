import type { Failure, Json, SourceLocation } from '@driverbench/protocol';
import type { Causality, EffectOf, Target } from '@driverbench/sdk/boundary';
import { failureOf, refusal } from '../core/failure.ts';
import type { Mailbox } from '../core/mailbox.ts';
import type { SystemCalls } from '../sandbox/host-calls.ts';
import type { SecretMask } from '../trace/masking/secret-mask.ts';
import type { Bus } from './bus.ts';
import type { LoopGuard } from './loop-guard.ts';
import type { BusReply, BusRequest } from './messages.ts';
import type { Change } from './state-replica.ts';
import type { SubscriptionRow, SubscriptionTable } from './subscription-table.ts';
import type { SystemDirectory } from './system-directory.ts';

export interface BusClientParts {
  moduleId: string;
  bus: Bus;
  table: SubscriptionTable;
  mailbox: Mailbox;
  loopGuard: LoopGuard;
  /** Only logic may reach other modules. */
  isLogic(): boolean;
  /** The module's own secrets. */
  secrets: Pick<SecretMask, 'foundIn'>;
  /** Takes the secrets that came with another module's value, before the driver gets the value. */
  addSecrets(secrets: readonly string[] | undefined): void;
}

/** One running driver's end of the bus: its subscriptions, and its reads, writes and calls of other modules. */
export class BusClient implements SystemCalls {
  readonly #subscriptions = new Map<number, { row: SubscriptionRow; stop?(): void }>();

  constructor(private readonly parts: BusClientParts) {}

  system = (id: string | null): ReturnType<SystemCalls['system']> => {
    const { moduleId, bus } = this.parts;
    const systemId = this.#systemId(bus.directory, id ?? undefined);
    const summary = systemId === undefined ? undefined : bus.directory.summaryOf(systemId);
    if (summary)
      return { ...summary, modules: summary.modules.flatMap(({ genericName }) => genericName ?? []) };

    const problem =
      id === null
        ? `The module "${moduleId}" is in no system. Add it to one`
        : `There is no system "${id}". Check its id`;
    throw refusal('system-not-found', 'configuration', `${problem} in driverbench.json.`);
  };

  stateKeys = (target: Target): string[] => {
    const state = this.#stateAt(target);
    for (const { secrets } of state.values()) this.parts.addSecrets(secrets);
    return [...state.keys()];
  };

  stateValue = (target: Target, key: string): { value: Json } | null => {
    const entry = this.#stateAt(target).get(key);
    this.parts.addSecrets(entry?.secrets);
    return entry ? { value: entry.value } : null;
  };

  subscribe(
    { id, key, target }: EffectOf<'subscribed'>,
    source: SourceLocation | undefined,
    cause?: number,
  ): void {
    const { moduleId, bus, table, mailbox, loopGuard } = this.parts;
    const peer = target && labelOf(target);
    const row = table.add({ key, direction: target ? 'outgoing' : 'own', peer, source }, cause);
    const deliver = ({ hops = 0, secrets, ...change }: Change) => {
      this.parts.addSecrets(secrets);
      const delay = loopGuard.delayFor(hops, `the subscription to ${peer}.${key}`, source);
      mailbox.post(
        { type: 'notify', cause: row.notified(change.value, undefined), hops: hops + 1, id, ...change },
        delay,
      );
    };
    const stop =
      target &&
      bus.state.subscribe({
        key,
        name: moduleId,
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

  forward(effect: EffectOf<'remoteCall' | 'remoteWrite'>, { cause, hops = 0 }: Causality): void {
    const { moduleId, bus, mailbox } = this.parts;
    const { id, target } = effect;
    const fail = (error: Failure) => mailbox.post({ type: 'settle', cause, hops, id, error });
    const place = this.#locate(bus.directory, target);
    if (!place) {
      fail(this.#absenceOf(target));
      return;
    }

    const reply = (outcome: BusReply) => {
      this.parts.addSecrets(outcome.secrets);
      if (outcome.ok) return mailbox.post({ type: 'settle', cause, hops, id, value: outcome.value });
      const { source, origin, ...reason } = outcome.error;
      const method = effect.type === 'remoteCall' ? effect.method : `state.${effect.key}`;
      fail({ ...reason, origin: origin ?? { module: place.modId, method, source } });
    };
    const sender = (payload: Json) => ({
      caller: moduleId,
      hops: hops + 1,
      secrets: this.parts.secrets.foundIn(payload),
    });
    const request: BusRequest =
      effect.type === 'remoteCall'
        ? { ...sender(effect.args), type: 'call', method: effect.method, args: effect.args, privileged: true }
        : {
            ...sender([effect.key, effect.value ?? null]),
            type: 'write',
            key: effect.key,
            value: effect.value,
          };
    bus.request(place.modId, request, reply);
  }

  close(): void {
    for (const id of this.#subscriptions.keys()) this.unsubscribe(id);
  }

  #systemId(directory: SystemDirectory, named: string | undefined): string | undefined {
    return this.parts.isLogic() ? (named ?? directory.systemsOf(this.parts.moduleId)[0]?.id) : undefined;
  }

  #locate(directory: SystemDirectory, { system, name, index }: Target) {
    return directory.find(this.#systemId(directory, system), name, index);
  }

  #stateAt(target: Target) {
    const { bus } = this.parts;
    return bus.state.of(this.#locate(bus.directory, target)?.modId);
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
