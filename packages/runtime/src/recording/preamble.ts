import { createHash } from 'node:crypto';
import {
  type CompiledDriver,
  type Json,
  type Link,
  RECORDING_FORMAT,
  RECORDING_VERSION,
  type Recording,
  type TraceEvent,
  type TraceRange,
} from '@driverbench/protocol';
import { refusal } from '../failure.ts';
import type { Module } from '../module/module.ts';
import { detailOf } from '../module/module-views.ts';
import { isRecorded, startsConnection } from '../trace/opening.ts';
import { MASK } from '../trace/secret-mask.ts';
import type { Trace } from '../trace/trace.ts';

/** A setting that should have been marked with a `$`. */
const SECRET_NAME = /passw|secret|token|api-?key/i;

/** Reads that are this close, in milliseconds, are one reply. */
export const SAME_REPLY = 100;

export function fingerprintOf({ code }: CompiledDriver): string {
  // The bundle's comments name its files, which may move.
  return createHash('sha256')
    .update(code.replace(/^\/\/.*/gm, ''))
    .digest('hex')
    .slice(0, 16);
}

/** The header of a recording that starts at event `from`, and its lead-in. */
export function preambleOf(module: Module, from: number, time: number): Recording {
  const { trace, id } = module.record;
  const { plan } = module.assignment;
  const kind = module.spec?.kind;
  if (!kind || !module.build)
    throw refusal(
      'module-not-running',
      'caller',
      `The driver of "${id}" has not loaded, so there is nothing to record.`,
    );
  if (kind === 'logic')
    throw refusal(
      'no-link',
      'caller',
      `The module "${id}" is logic, and has no link. Record its devices instead.`,
    );

  const { link, state } = trace.moduleAfter(from - 1, detailOf(module));
  const { events, unbroken } = leadIn(trace, from);
  // A range may be of an earlier version's traffic, and that code is gone.
  const hasReloaded = trace.read(from - 1, trace.lastSeq).events.some(({ type }) => type === 'loaded');
  const fingerprint = hasReloaded ? '' : fingerprintOf(module.build);
  const settings = trace.mask.secrets.json(withoutSecrets(plan.settings ?? {})) as Record<string, Json>;
  return {
    header: {
      format: RECORDING_FORMAT,
      version: RECORDING_VERSION,
      ...{ module: id, driver: plan.driver, fingerprint, kind },
      ...{ time, from, unbroken, link, state, settings },
      ...{ protocol: plan.protocol === 'tls' ? 'tcp' : plan.protocol, allowHosts: plan.allowHosts },
    },
    events,
  };
}

/**
 * The events of a range, widened to whole turns: back to the call or timer that led to its first bytes,
 * and on through what the driver made of its last.
 */
export function eventsIn(trace: Trace, { from, through }: TraceRange): TraceEvent[] {
  const { events: all, missed } = trace.read(0, trace.lastSeq);
  if (from <= missed || through > trace.lastSeq) {
    const message =
      "That traffic is no longer in the module's trace. Select later rows, or record it as it happens.";
    throw refusal('range-not-found', 'caller', message);
  }
  const events = all.filter(isRecorded);
  const isSend = ({ type }: TraceEvent) => type === 'tx' || type === 'request';
  const isCue = ({ type }: TraceEvent) => type === 'call' || type === 'timer' || type === 'link';
  const [first] = events.filter(({ seq }) => seq >= from && seq <= through);
  if (!first) throw refusal('range-not-found', 'caller', 'There is no traffic in that range.');

  const cue =
    isSend(first) && events.findLast((each) => each.seq < from && isCue(each) && each.type !== 'link');
  const link = events.findLast(({ seq, type }) => seq < from && type === 'link');
  const start = cue && cue.seq > (link?.seq ?? 0) ? cue.seq : from;
  const isTraffic = (event: TraceEvent) => isSend(event) || event.type === 'rx';
  const last = events.findLast((each) => each.seq <= through && isTraffic(each));
  const answer = last?.type === 'tx' ? events.find(({ seq, type }) => seq > through && type === 'rx') : last;
  const isNews = ({ type, time }: TraceEvent) =>
    type === 'loaded' || (type === 'rx' && time - (answer?.time ?? 0) > SAME_REPLY);
  const next = events.find((each) => each.seq > through && (isSend(each) || isCue(each) || isNews(each)));
  return events.filter(({ seq }) => seq >= start && seq < (next?.seq ?? Infinity));
}

function leadIn(trace: Trace, from: number): { events: TraceEvent[]; unbroken: boolean } {
  const { events: ring, missed } = trace.read(0, from - 1);
  const kept = trace.opening.events.filter(({ seq }) => seq <= missed);
  const events = [...kept, ...ring.filter(isRecorded)];

  let start = -1;
  let phase: Link['phase'] = kept.length > 0 || missed === 0 ? 'none' : 'idle';
  for (const [index, event] of events.entries()) {
    if (event.type !== 'link') continue;
    if (startsConnection(phase, event.link.phase)) start = index;
    phase = event.link.phase;
  }
  const openingMeetsRing = kept.length < trace.opening.events.length;
  return {
    events: events.slice(Math.max(start, 0)),
    unbroken: start >= kept.length || (start >= 0 && openingMeetsRing),
  };
}

function withoutSecrets(value: Json, isSecret = false): Json {
  if (typeof value === 'string') return isSecret ? MASK : value;
  if (typeof value === 'number') return isSecret ? 0 : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, isSecret));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => {
      const isMarked = key.startsWith('$') || (typeof item === 'string' && SECRET_NAME.test(key));
      return [key, withoutSecrets(item, isSecret || isMarked)];
    }),
  );
}
