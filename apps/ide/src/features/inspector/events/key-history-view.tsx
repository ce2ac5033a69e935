import { SourceLink } from '../../../data/documents/source-link.tsx';
import { useInspection } from '../../../data/trace/inspection.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import { preciseTime } from '../../../ui/formatting.ts';
import { JsonValue } from '../../../ui/json-value.tsx';
import { droppedNote, OmissionNotes } from '../../../ui/panel-parts.tsx';
import { Plot } from '../../../ui/plot.tsx';
import { TailList } from '../../../ui/tail-list.tsx';

/** The values that a key has had. Picking one shows its causes. */
export function KeyHistoryView({ name, picked }: { name: string; picked: number | undefined }) {
  const history = useTrace((trace) => trace.keys.get(name));
  const { select } = useInspection();
  if (!history) return null;

  const events = history.changes.map(({ event }) => event);
  const points = events.flatMap(({ time, value }) => (typeof value === 'number' ? { time, value } : []));
  return (
    <>
      <h3>History</h3>
      {points.length > 1 && <Plot label={`Plot of ${name}`} points={points} />}
      <div className="key-history" style={{ height: Math.min(events.length, 6) * 20 + 6 }}>
        <TailList
          key={name}
          label="History"
          rows={events}
          picked={picked}
          onPick={(seq) => select({ panel: 'State', seq, key: name })}
        >
          {({ time, value, source }) => (
            <div className="row">
              <time>{preciseTime(time)}</time>
              <span className="message">
                {value === undefined ? <span className="muted">deleted</span> : <JsonValue value={value} />}
              </span>
              {source && (
                <span className="aside">
                  <SourceLink source={source} />
                </span>
              )}
            </div>
          )}
        </TailList>
      </div>
      <OmissionNotes notes={[droppedNote(history.total - events.length, 'change')]} />
    </>
  );
}
