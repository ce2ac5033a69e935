import { Fragment, useEffect, useMemo, useState } from 'react';
import { useInspection, useRewoundTrace } from '../../../data/trace/inspection.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import { count } from '../../../ui/formatting.ts';
import { Filter, OmissionNotes } from '../../../ui/panel-parts.tsx';
import { Panel } from '../panel.tsx';
import { MutationFlag } from './mutation-flag.tsx';
import { StateRow } from './state-row.tsx';
import { stateRows } from './state-tree.ts';

/** The time that ages count up to: the clock's or, in the past and in a recording, the last event's. */
function useNow(): number {
  const fixed = useTrace(
    ({ rewindPoint, live, history }) =>
      rewindPoint?.event.time ?? (live ? undefined : history.at(-1)?.events.at(-1)?.time),
  );
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const ticker = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(ticker);
  }, []);
  return fixed ?? now;
}

function useStateTree() {
  const state = useRewoundTrace((trace) => trace.module?.state);
  const [filter, setFilter] = useState('');
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const rows = useMemo(() => stateRows(state ?? {}, filter, toggled), [state, filter, toggled]);
  const size = useMemo(() => Object.keys(state ?? {}).length, [state]);
  const toggle = (id: string, expanded: boolean) => setToggled(new Map(toggled).set(id, expanded));
  return { ...rows, state, size, filter, setFilter, toggle };
}

export function StatePanel() {
  const { nodes, hidden, state, size, filter, setFilter, toggle } = useStateTree();
  const module = useRewoundTrace((trace) => trace.module?.id ?? '');
  const mutated = useRewoundTrace((trace) => trace.module?.mutated);
  const histories = useRewoundTrace((trace) => trace.keys);
  const pickedKey = useTrace((trace) => trace.selection?.key);
  const { select } = useInspection();
  const now = useNow();

  function latestChange(key: string) {
    const change = histories.get(key)?.changes.at(-1);
    const value = change?.event.value;
    // The change that set the present value may have been missed.
    return value === state?.[key] || JSON.stringify(value) === JSON.stringify(state?.[key])
      ? change
      : undefined;
  }

  return (
    <Panel
      name="State"
      rewinds
      summary={size || undefined}
      tools={<Filter label="Filter state" value={filter} onChange={setFilter} />}
      empty={
        nodes.length === 0 &&
        (size > 0 ? 'No key or value matches.' : 'Values that the driver writes to this.state appear here.')
      }
      footer={<OmissionNotes notes={[hidden > 0 && `${count(hidden, 'more row')}. Filter to reach them.`]} />}
    >
      <table className="grid state">
        <tbody>
          {nodes.map((node) => {
            const [key] = node.path;
            const isKey = node.path.length === 1;
            const change = latestChange(key);
            return (
              <Fragment key={node.id}>
                <StateRow
                  node={node}
                  change={change}
                  now={now}
                  picked={isKey && key === pickedKey}
                  onPick={() => select({ panel: 'State', seq: change?.event.seq, key })}
                  onToggle={(expanded) => toggle(node.id, expanded)}
                />
                {isKey && mutated?.includes(key) && <MutationFlag module={module} name={key} />}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </Panel>
  );
}
