import {
  eventSize,
  type Json,
  type ModuleDetail,
  type TraceEvent,
  type TraceEventOf,
} from '@driverbench/protocol';
import { appendBounded, type Bounds } from './bounded-list.ts';

export interface Change {
  event: TraceEventOf<'state'>;
  /** Absent if the key was new. */
  old: Json | undefined;
  size: number;
}

export interface KeyHistory {
  /** Oldest first. */
  changes: Change[];
  /** How many have been seen, kept or not. */
  total: number;
}

/** By key, from the one that has been still the longest. */
export type KeyHistories = ReadonlyMap<string, KeyHistory>;

const KEY_LIMIT = 1000;
const CHANGES: Bounds<Change> = { count: 120, size: 50_000, sizeOf: ({ size }) => size };

/** `before` is the state that `events` began from. With no change among them, this is `histories` itself. */
export function recordChanges(
  histories: KeyHistories,
  before: ModuleDetail['state'],
  events: TraceEvent[],
): KeyHistories {
  const added = new Map<string, Change[]>();
  for (const event of events) {
    if (event.type !== 'state') continue;
    const changes = added.get(event.key) ?? [];
    const last = changes.at(-1);
    const old = last ? last.event.value : ownValue(before, event.key);
    changes.push({ event, old, size: eventSize(event) });
    added.set(event.key, changes);
  }
  if (added.size === 0) return histories;

  const next = new Map(histories);
  for (const [key, changes] of added) {
    const { changes: earlier = [], total = 0 } = next.get(key) ?? {};
    next.delete(key);
    next.set(key, { changes: appendBounded(earlier, changes, CHANGES), total: total + changes.length });
  }
  for (const key of next.keys()) if (next.size > KEY_LIMIT) next.delete(key);
  return next;
}

/** `constructor` is a key like any other. */
export function ownValue(object: Record<string, Json>, key: string): Json | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}
