import type { Json, SourceLocation, TraceEvent } from '@driverbench/protocol';

/** What a line last wrote to state. */
export interface LineValue {
  source: SourceLocation;
  key: string;
  value: Json | undefined;
}

/** By file and line, with the latest to have written last. */
export type LineValues = ReadonlyMap<string, LineValue>;

/** With no write among `events`, this is `values` itself. */
export function recordLineValues(values: LineValues, events: TraceEvent[]): LineValues {
  let next: Map<string, LineValue> | undefined;
  const lastWriters = new Map([...values.values()].map(({ key, source }) => [key, source]));

  for (const event of events) {
    if (event.type !== 'state' && event.type !== 'rewritten') continue;
    // In a flood only some writes have a line. The rest are shown at the key's last, which would else be stale.
    const { key, value, source = lastWriters.get(key) } = event;
    if (!source) continue;
    const location = `${source.file}:${source.line}`;
    next ??= new Map(values);
    next.delete(location);
    next.set(location, { source, key, value });
    lastWriters.set(key, source);
  }
  return next ?? values;
}
