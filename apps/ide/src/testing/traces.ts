import { blankModule, type ModuleDetail, type TraceEvent } from '@driverbench/protocol';
import { applyUpdate, emptyTrace, type ModuleTrace } from '../data/trace/module-trace.ts';

type WithoutStamp<Event> = Event extends unknown ? Omit<Event, 'seq' | 'time'> : never;
export type Unnumbered = WithoutStamp<TraceEvent>;

export const snapshot: ModuleDetail = {
  ...blankModule(),
  id: 'amp',
  name: 'Amplifier',
  driver: 'drivers/amp.ts',
  status: 'running',
  connected: true,
  version: 1,
};
export const start = applyUpdate(emptyTrace(), { module: 'amp', events: [], missed: 0, snapshot });

/** Applies events that come 10 ms apart. */
export function after(
  trace: ModuleTrace,
  events: Unnumbered[],
  { missed = 0, ...rest }: { missed?: number; snapshot?: ModuleDetail; start?: ModuleDetail } = {},
) {
  const first = trace.lastSeq + missed + 1;
  const numbered = events.map((event, index) => ({
    ...event,
    seq: first + index,
    time: (first + index) * 10,
  }));
  return applyUpdate(trace, { module: 'amp', events: numbered, missed, ...rest });
}

export const hex = (text: string) =>
  [...text].map((each) => each.charCodeAt(0).toString(16).padStart(2, '0')).join('');

export const queued = (id: number, cause?: number): Unnumbered => ({
  type: 'queued',
  cause,
  position: 0,
  command: { id, data: '3f', priority: 50, tries: 0, phase: 'queued' },
});
