import { Repeat } from 'lucide-react';
import { useState } from 'react';
import { useStore } from 'zustand';
import type { Call } from '../../../data/server/call-log.ts';
import { useSession } from '../../../data/server/session.ts';
import { IconButton } from '../../../ui/buttons.tsx';
import { clockTime, duration } from '../../../ui/formatting.ts';
import { JsonValue } from '../../../ui/json-value.tsx';

const MAX_SHOWN_CHARACTERS = 120;

export function CallHistory({ module }: { module: string }) {
  const { callLog } = useSession();
  const calls = useStore(callLog, (log) => log.calls.get(module));
  const [open, setOpen] = useState(false);
  if (!calls) return null;

  return (
    <details className="call-history" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        Recent calls <span className="muted">{calls.length}</span>
      </summary>
      <ol aria-label="Recent calls">
        {(open ? calls : []).map((call) => {
          const args = call.args.map((argument) => JSON.stringify(argument)).join(', ');
          const cut = args.length > MAX_SHOWN_CHARACTERS ? '…' : '';
          const text = `${call.method}(${args.slice(0, MAX_SHOWN_CHARACTERS)}${cut})`;
          return (
            <li key={call.id}>
              <span className="message mono">{text}</span>
              <IconButton
                icon={Repeat}
                label={`Repeat ${text}`}
                onClick={() => callLog.getState().invoke(call)}
              />
              <div className="result">
                <CallResult call={call} />
              </div>
            </li>
          );
        })}
      </ol>
    </details>
  );
}

export function CallResult({ call }: { call: Call }) {
  if (call.phase === 'pending') return <span className="muted">Waiting…</span>;
  return (
    <>
      {call.phase === 'failed' ? (
        <span className="message tone-error">{call.message}</span>
      ) : (
        <span className="message mono">
          {call.value === null ? <span className="tone-ok">Done</span> : <JsonValue value={call.value} />}
        </span>
      )}
      <span className="aside">
        {duration(call.took)} · {clockTime(call.time)}
      </span>
    </>
  );
}
