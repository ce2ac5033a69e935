import type { Json, SourceLocation, TraceEvent } from '@driverbench/protocol';

/** What a line last wrote to state. */
export interface LineValue {
  source: SourceLocation;
  key: string;
  value: Json | undefined;
}

/** By file and line. */
export type LineValues = ReadonlyMap<string, LineValue>;

/** With no write among `events`, this is `values` itself. */
export function recordLineValues(values: LineValues, events: TraceEvent[]): LineValues {
  let next: Map<string, LineValue> | undefined;
  for (const event of events) {
    if ((event.type !== 'state' && event.type !== 'rewritten') || !event.source) continue;
    const { source, key, value } = event;
    next ??= new Map(values);
    next.set(`${source.file}:${source.line}`, { source, key, value });
  }
  return next ?? values;
}
