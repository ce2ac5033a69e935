import { JsonValue } from '../ui/json-value.tsx';
import { clockTime, duration } from '../ui/wording.ts';
import type { Call } from './call-log.ts';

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
