import type { LogLevel } from '@driverbench/protocol';
import { Ban } from 'lucide-react';
import { useMemo, useState } from 'react';
import { SourceLink } from '../../data/documents/source-link.tsx';
import { usePicking } from '../../data/trace/inspection.ts';
import { useTrace } from '../../data/trace/live-trace.ts';
import type { LogEntry } from '../../data/trace/log-entry.ts';
import { IconButton } from '../../ui/buttons.tsx';
import { clockTime, count, preciseTime } from '../../ui/formatting.ts';
import { droppedNote, Filter, OmissionNotes } from '../../ui/panel-parts.tsx';
import { TailList } from '../../ui/tail-list.tsx';
import { Panel } from './panel.tsx';
import { useClearedRows } from './shown-rows.ts';

/** From the least severe, each with the label of the filter that starts at it. */
const LEVELS: [LogLevel, string][] = [
  ['debug', 'All levels'],
  ['info', 'Info and up'],
  ['warn', 'Warnings and up'],
  ['error', 'Errors only'],
];

function useLog() {
  const { rows, clear } = useClearedRows(useTrace((trace) => trace.log));
  const [floor, setFloor] = useState(0);
  const [filter, setFilter] = useState('');
  const entries = useMemo(() => {
    const shown = new Set(LEVELS.slice(floor).map(([level]) => level));
    const wanted = filter.toLowerCase();
    return rows.filter(
      ({ level, message }) => shown.has(level) && (wanted === '' || message.toLowerCase().includes(wanted)),
    );
  }, [rows, floor, filter]);
  const errors = entries.filter(({ level }) => level === 'error').length;
  const dropped = useTrace((trace) => trace.dropped.log);
  const hidden = rows.length - entries.length;
  const notes = [hidden > 0 && `${count(hidden, 'message')} filtered out`, droppedNote(dropped, 'message')];
  return { entries, errors, hidden, notes, floor, setFloor, filter, setFilter, clear };
}

export function LogPanel() {
  const { entries, errors, hidden, notes, floor, setFloor, filter, setFilter, clear } = useLog();
  const live = useTrace((trace) => trace.live);
  const picking = usePicking('Log');

  return (
    <Panel
      name="Log"
      summary={errors > 0 && <span className="tone-error">{count(errors, 'error')}</span>}
      tools={
        <>
          <Filter label="Filter log" value={filter} onChange={setFilter} />
          <select
            aria-label="Levels"
            value={floor}
            onChange={(event) => setFloor(Number(event.target.value))}
          >
            {LEVELS.map(([level, label], index) => (
              <option key={level} value={index}>
                {label}
              </option>
            ))}
          </select>
          {live && <IconButton icon={Ban} label="Clear log" onClick={clear} />}
        </>
      }
      footer={<OmissionNotes notes={notes} />}
      empty={
        entries.length === 0 &&
        (hidden > 0 ? 'Nothing matches.' : 'Messages from this.logger, exceptions and failures appear here.')
      }
    >
      <TailList label="Messages" rows={entries} {...picking}>
        {(entry) => <LogRow entry={entry} />}
      </TailList>
    </Panel>
  );
}

function LogRow({ entry: { time, level, message, source, stack = [], repeats } }: { entry: LogEntry }) {
  // Recursion repeats a caller, and once is enough.
  const callers = new Map(stack.slice(1).map((frame) => [`${frame.file}:${frame.line}`, frame]));
  return (
    <div className={`row log-${level}`}>
      <time title={preciseTime(time)}>{clockTime(time)}</time>
      <span role="img" aria-label={level} title={level} className="level" />
      <div className="message prose">
        {repeats && <span className="badge">{count(repeats + 1, 'time')}</span>}
        {message} {source && <SourceLink source={source} />}
        {[...callers].map(([key, frame]) => (
          <div key={key} className="muted">
            from {frame.name} <SourceLink source={frame} />
          </div>
        ))}
      </div>
    </div>
  );
}
