import {
  foldEvents,
  type ModuleDetail,
  type SourceLocation,
  type TraceEvent,
  type TraceEventOf,
  type TraceUpdate,
} from '@driverbench/protocol';
import { appendBounded, type Bounds } from './bounded-list.ts';
import { alignCommands, type CommandHistory, recordCommand } from './command-history.ts';
import { type EventHistory, extendHistory } from './event-history.ts';
import { type Exchange, foldExchanges } from './exchanges.ts';
import { type KeyHistories, recordChanges } from './key-history.ts';
import { type LineValues, recordLineValues } from './line-values.ts';
import { type LogEntry, recordLog } from './log-entry.ts';

/** A `gap` stands where events were missed, and takes the `seq` of the last of them. */
export type TrafficRow =
  TraceEventOf<'rx' | 'tx'> | { type: 'gap'; seq: number; time: number; missed: number };
export type Token = TraceEventOf<'frame' | 'discard' | 'framing'>;

export interface Exception {
  source: SourceLocation;
  message: string;
}

/** The event that the reader is asking about. */
export interface Selection {
  /** The panel that it was picked in, beside which its details show. */
  panel: string;
  seq: number | undefined;
  /** The state key whose history shows with it. */
  key?: string;
  /** The trace as it was then, so that newer events do not push it out. */
  held: Pick<ModuleTrace, 'history' | 'exchanges'>;
}

/** A trace as it stood just after one of its events. */
export interface RewindPoint {
  event: TraceEvent;
  /** The trace, cut short. */
  past: ModuleTrace;
  /** What it was rewound from. It is held here, so that newer events do not push the rewind point out. */
  history: EventHistory;
}

/** What the page keeps of a module's trace. A part that an update did not touch keeps its identity. */
export interface ModuleTrace {
  /** Absent until the first update. */
  module?: ModuleDetail;
  /** Whether a running module feeds it, and so can be sent to. A recording's is not. */
  live: boolean;
  lastSeq: number;
  missed: number;
  /** How many rows each list has let go, to stay within its bounds. */
  dropped: Record<'traffic' | 'tokens' | 'exchanges' | 'log', number>;
  history: EventHistory;
  keys: KeyHistories;
  /** Of the running version. */
  lineValues: LineValues;
  exchanges: Exchange[];
  traffic: TrafficRow[];
  tokens: Token[];
  log: LogEntry[];
  commands: CommandHistory;
  /** What the running version has thrown: the latest exception of each line. */
  exceptions: Exception[];
  /** When the running version took over, if the trace reaches that far back. */
  loadedAt?: number;
  /** These two are the reader's. Updates leave them alone, unless the trace begins again. */
  selection?: Selection;
  rewindPoint?: RewindPoint;
}

// Sizes are in characters, two to a byte of hex.
const TRAFFIC: Bounds<TrafficRow> = {
  count: 10_000,
  size: 8_000_000,
  sizeOf: (row) => (row.type === 'gap' ? 0 : row.data.length),
};
const TOKENS: Bounds<Token> = { count: 500, size: 2_000_000, sizeOf: (token) => token.data.length };
const EXCHANGES: Bounds<Exchange> = { count: 1000, size: 8_000_000, sizeOf: ({ size }) => size };
const LOG: Bounds<LogEntry> = { count: 2000, size: 2_000_000, sizeOf: (entry) => entry.message.length };

export function emptyTrace(): ModuleTrace {
  return {
    module: undefined,
    live: false,
    lastSeq: 0,
    missed: 0,
    dropped: { traffic: 0, tokens: 0, exchanges: 0, log: 0 },
    history: [],
    keys: new Map(),
    lineValues: new Map(),
    exchanges: [],
    traffic: [],
    tokens: [],
    log: [],
    commands: { open: new Map(), settled: [], total: 0 },
    exceptions: [],
    loadedAt: undefined,
    selection: undefined,
    rewindPoint: undefined,
  };
}

export function applyUpdate(previous: ModuleTrace, update: TraceUpdate): ModuleTrace {
  const { events, missed, snapshot, start } = update;
  const firstSeq = events[0]?.seq ?? previous.lastSeq + missed + 1;
  const trace = firstSeq > previous.lastSeq ? previous : { ...emptyTrace(), module: previous.module };
  const before = start ?? trace.module;

  const gap = { type: 'gap', seq: firstSeq - 1, time: events[0]?.time ?? 0, missed } as const;
  const marked = missed > 0 ? withGap(trace.traffic, gap) : trace.traffic;
  const traffic = events.filter((event) => event.type === 'rx' || event.type === 'tx');
  const tokens = events.filter(
    (event) => event.type === 'frame' || event.type === 'discard' || event.type === 'framing',
  );

  const commands = { ...trace.commands, open: new Map(trace.commands.open) };
  if (start) alignCommands(commands, start.queue);
  // The last line is carried over, because an event may repeat it.
  const log = trace.log.slice(-1);
  for (const event of events) {
    recordCommand(commands, event);
    recordLog(log, event, commands);
  }
  if (snapshot) alignCommands(commands, snapshot.queue);

  const module = snapshot ?? (before && foldEvents(before, events));
  const loaded = events.findLast((event) => event.type === 'loaded');
  // The version is compared too, because the `loaded` event may be among those missed.
  const reloaded = loaded !== undefined || module?.version !== trace.module?.version;
  const sinceLoad = loaded ? events.slice(events.indexOf(loaded)) : events;

  const dropped = { ...trace.dropped };
  function append<Row>(list: keyof typeof dropped, rows: Row[], added: Row[], bounds: Bounds<Row>): Row[] {
    const kept = appendBounded(rows, added, bounds);
    dropped[list] += rows.length + added.length - kept.length;
    return kept;
  }

  return {
    ...trace,
    module,
    live: previous.live,
    dropped,
    history: before ? extendHistory(trace.history, before, events) : trace.history,
    keys: recordChanges(trace.keys, before?.state ?? {}, events),
    lineValues: recordLineValues(reloaded ? new Map() : trace.lineValues, sinceLoad),
    exchanges: append('exchanges', ...foldExchanges(trace.exchanges, events), EXCHANGES),
    lastSeq: events.at(-1)?.seq ?? firstSeq - 1,
    missed: trace.missed + missed,
    traffic: append('traffic', marked, traffic, TRAFFIC),
    tokens: append('tokens', trace.tokens, tokens, TOKENS),
    log: log.at(-1) === trace.log.at(-1) ? trace.log : append('log', trace.log.slice(0, -1), log, LOG),
    commands,
    exceptions: sinceLoad.reduce(withException, reloaded ? [] : trace.exceptions),
    loadedAt: reloaded ? loaded?.time : trace.loadedAt,
  };
}

/** Gaps with no bytes between them are merged. */
function withGap(rows: TrafficRow[], gap: Extract<TrafficRow, { type: 'gap' }>): TrafficRow[] {
  const last = rows.at(-1);
  return last?.type === 'gap' ? rows.with(-1, { ...gap, missed: last.missed + gap.missed }) : [...rows, gap];
}

function withException(exceptions: Exception[], event: TraceEvent): Exception[] {
  if (event.type !== 'log' || !event.stack) return exceptions;
  const source = event.source ?? event.stack[0];
  if (!source) return exceptions;
  const others = exceptions.filter(
    (each) => each.source.file !== source.file || each.source.line !== source.line,
  );
  return [...others, { source, message: event.message }];
}
