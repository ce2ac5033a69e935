import type { Json } from '@driverbench/protocol';
import { memo, useEffect, useMemo, useRef } from 'react';
import { useTrace } from '../trace/live-trace.ts';
import { JsonValue } from '../ui/json-value.tsx';
import { Panel } from './panel.tsx';

const FLASH_MS = 1200;

function useStateEntries() {
  const state = useTrace((trace) => trace.module?.state);
  return useMemo(() => {
    // Numeric order keeps `input2` ahead of `input10`.
    const { compare } = new Intl.Collator('en', { numeric: true });
    return Object.entries(state ?? {}).sort(([a], [b]) => compare(a, b));
  }, [state]);
}

export function StatePanel() {
  const entries = useStateEntries();
  const mutated = useTrace((trace) => trace.module?.mutated);
  return (
    <Panel
      name="State"
      summary={entries.length || undefined}
      empty={entries.length === 0 && 'Values that the driver writes to this.state appear here.'}
    >
      <table className="grid state">
        <tbody>
          {entries.map(([key, value]) => (
            <StateRow key={key} name={key} value={value} mutated={mutated?.includes(key) ?? false} />
          ))}
        </tbody>
      </table>
    </Panel>
  );
}

interface StateRowProps {
  name: string;
  value: Json;
  /** The driver holds a newer value than this, which it has not published. */
  mutated: boolean;
}

const StateRow = memo(function StateRow({ name, value, mutated }: StateRowProps) {
  const row = useRef<HTMLTableRowElement>(null);
  // Compared as text, because a snapshot brings equal values as new objects.
  const text = JSON.stringify(value);
  const shown = useRef(text);

  useEffect(() => {
    if (shown.current === text) return;
    shown.current = text;
    const flash = row.current?.animate({ backgroundColor: ['var(--flash)', 'transparent'] }, FLASH_MS);
    return () => flash?.cancel();
  }, [text]);

  return (
    <tr ref={row}>
      <th scope="row">{name}</th>
      <td>
        <JsonValue value={value} />
        {mutated && (
          <p className="prose tone-warn">
            Changed in place, so nobody was told. Assign a copy, or call this.signalStatus('{name}').
          </p>
        )}
      </td>
    </tr>
  );
});
