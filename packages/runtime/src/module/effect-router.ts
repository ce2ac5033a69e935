import type { Json, Outcome } from '@driverbench/protocol';
import type { ChannelEffect, Effect, EffectOf, Lineage } from '@driverbench/sdk/boundary';
import { failed, failureOf } from '../failure.ts';
import type { Exchange } from '../systems/exchange.ts';
import type { Switchboard } from '../systems/switchboard.ts';
import type { CallTable } from './call-table.ts';
import { type Channel, OTHER_KIND } from './channel.ts';
import type { DriverLog } from './driver-log.ts';
import type { LineTracker } from './line-tracker.ts';
import type { Mailbox } from './mailbox.ts';
import type { ModuleRecord } from './module-record.ts';
import type { TimerTable } from './timer-table.ts';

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
  calls: CallTable;
  timers: TimerTable;
  switchboard: Switchboard;
  exchange: Exchange;
  channel(): Channel | undefined;
  defineSetting(key: string, value: Json): Promise<Outcome<null>>;
}

/** Takes each of a driver's effects to the part of the host that carries it out. */
export class EffectRouter {
  #lineage: Lineage = {};

  constructor(private readonly targets: EffectTargets) {}

  apply(effect: Effect): unknown {
    const { record, mailbox, log, lines, calls, timers, switchboard, exchange } = this.targets;
    const { cause } = this.#lineage;

    switch (effect.type) {
      case 'lineage':
        this.#lineage = effect;
        return;
      case 'state':
        return record.state.publish(effect.key, effect.value, this.#lineage, lines.sourceOf(effect.stack));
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
        return switchboard.subscribe(effect, log.maps.source(effect.stack), cause);
      case 'notified':
        return switchboard.notified(effect, cause);
      case 'unsubscribed':
        return switchboard.unsubscribe(effect.id, cause);
      case 'remoteCall':
      case 'remoteWrite':
        return switchboard.forward(effect, this.#lineage);
      case 'loadComplete':
        return exchange.afterLoading(() => mailbox.post({ type: 'settle', cause, id: effect.id }));
      case 'defineSetting':
        return this.#defineSetting(effect, cause);
      default:
        return this.#toChannel(effect, cause);
    }
  }

  async #defineSetting(
    { id, key, value }: EffectOf<'defineSetting'>,
    cause: number | undefined,
  ): Promise<void> {
    const { mailbox } = this.targets;
    const outcome = /^[\s$]*proxy\s*$/.test(key)
      ? RESERVED_SETTING
      : await this.targets.defineSetting(key, value).catch((error) => failed(failureOf(error)));
    mailbox.post({ type: 'settle', cause, id, error: outcome.ok ? undefined : outcome.error });
  }

  #toChannel(effect: ChannelEffect, cause: number | undefined): void {
    const channel = this.targets.channel();
    if (channel) channel.apply(effect, cause);
    else if (effect.type === 'send' || effect.type === 'request') {
      this.targets.mailbox.post({ type: 'settle', cause, id: effect.id, error: OTHER_KIND });
    }
  }
}
