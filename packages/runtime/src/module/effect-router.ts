import type { Json, Outcome } from '@driverbench/protocol';
import type { Causality, ChannelEffect, Effect, EffectOf } from '@driverbench/sdk/boundary';
import type { Bus } from '../bus/bus.ts';
import type { BusClient } from '../bus/bus-client.ts';
import { type Channel, NO_CHANNEL } from '../channels/channel.ts';
import { failed, failureOf } from '../core/failure.ts';
import type { Mailbox } from '../core/mailbox.ts';
import type { TimerTable } from '../core/timer-table.ts';
import type { DriverLog } from './driver-log.ts';
import type { IncomingCalls } from './incoming-calls.ts';
import type { LineTracker } from './line-tracker.ts';
import type { ModuleRecord } from './module-record.ts';

/** The `proxy` setting lets a driver reach a host, so only a person may give it. */
const RESERVED_SETTING = failed({
  code: 'setting-refused',
  owner: 'driver',
  message: 'A driver may not define the setting "proxy". Set it in driverbench.json.',
});

export interface EffectTargets {
  record: ModuleRecord;
  mailbox: Mailbox;
  log: DriverLog;
  lines: LineTracker;
  calls: IncomingCalls;
  timers: TimerTable;
  busClient: BusClient;
  bus: Bus;
  channel(): Channel | undefined;
  defineSetting(key: string, value: Json): Promise<Outcome<null>>;
}

/** Takes each of a driver's effects to the part of the host that carries it out. */
export class EffectRouter {
  #causality: Causality = {};

  constructor(private readonly targets: EffectTargets) {}

  apply(effect: Effect): unknown {
    const { record, mailbox, log, lines, calls, timers, busClient, bus } = this.targets;
    const { cause } = this.#causality;

    switch (effect.type) {
      case 'causality':
        this.#causality = effect;
        return;
      case 'state':
        return record.state.publish(effect.key, effect.value, this.#causality, lines.sourceOf(effect.stack));
      case 'rewritten':
        return lines.rewritten(effect, cause);
      case 'issued':
        return lines.issued(effect, cause);
      case 'log':
        return log.write(effect, cause);
      case 'exception':
        return log.exception(effect.error, cause);
      case 'returned':
        return calls.close(
          effect.id,
          { value: effect.value, error: effect.error && log.maps.failure(effect.error) },
          cause,
        );
      case 'startTimer':
        return timers.start(effect.id, effect.rule, cause);
      case 'stopTimer':
        return timers.stop(effect.id);
      case 'subscribed':
        return busClient.subscribe(effect, log.maps.source(effect.stack), cause);
      case 'notified':
        return busClient.notified(effect, cause);
      case 'unsubscribed':
        return busClient.unsubscribe(effect.id, cause);
      case 'remoteCall':
      case 'remoteWrite':
        return busClient.forward(effect, this.#causality);
      case 'loadComplete':
        return bus.afterLoading(() => mailbox.post({ type: 'settle', cause, id: effect.id }));
      case 'defineSetting':
        return this.#defineSetting(effect, cause);
      case 'saveStorage':
        return record.storage?.save().then((outcome) => {
          mailbox.post({
            type: 'settle',
            cause,
            id: effect.id,
            error: outcome.ok ? undefined : outcome.error,
          });
        });
      default:
        return this.#toChannel(effect, cause);
    }
  }

  async #defineSetting(
    { id, key, value }: EffectOf<'defineSetting'>,
    cause: number | undefined,
  ): Promise<void> {
    const { mailbox, record } = this.targets;
    // Saved as plain text, it would be in git, and after a restart this module would no longer mask it.
    const savedAs = !key.startsWith('$') && record.hasForeignSecret(value) ? `$${key}` : key;
    const outcome = /^[\s$]*proxy\s*$/.test(key)
      ? RESERVED_SETTING
      : await this.targets.defineSetting(savedAs, value).catch((error) => failed(failureOf(error)));
    mailbox.post({ type: 'settle', cause, id, error: outcome.ok ? undefined : outcome.error });
  }

  #toChannel(effect: ChannelEffect, cause: number | undefined): void {
    const channel = this.targets.channel();
    if (channel) channel.apply(effect, cause);
    else if (effect.type === 'send' || effect.type === 'request') {
      this.targets.mailbox.post({ type: 'settle', cause, id: effect.id, error: NO_CHANNEL });
    }
  }
}
