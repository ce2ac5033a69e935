import type { AuditTarget } from '@driverbench/protocol';
import { ChevronLeft, ChevronRight, RefreshCw } from 'lucide-react';
import { useCallback, useState } from 'react';
import { useRequest } from '../../data/server/request.ts';
import { useSession } from '../../data/server/session.ts';
import { IconButton } from '../../ui/buttons.tsx';
import { dateAndTime } from '../../ui/formatting.ts';

const PAGE_SIZE = 50;

export function AuditLog() {
  const { api } = useSession();
  const [offset, setOffset] = useState(0);
  // One more than a page tells whether there is another.
  const { value, failure, reload } = useRequest(
    useCallback(() => api.audit(PAGE_SIZE + 1, offset), [api, offset]),
  );
  const rows =
    value?.slice(0, PAGE_SIZE).map((entry, index) => ({ ...entry, position: offset + index })) ?? [];

  return (
    <section aria-label="Audit log" className="card">
      <header>
        <h2>Audit log</h2>
        <IconButton icon={RefreshCw} label="Refresh the audit log" onClick={reload} />
        <button
          type="button"
          className="button"
          disabled={offset === 0}
          onClick={() => setOffset(offset - PAGE_SIZE)}
        >
          <ChevronLeft /> Newer
        </button>
        <button
          type="button"
          className="button"
          disabled={!value || value.length <= PAGE_SIZE}
          onClick={() => setOffset(offset + PAGE_SIZE)}
        >
          Older <ChevronRight />
        </button>
      </header>
      {failure && (
        <p role="alert" className="card-notice notice-error">
          {failure}
        </p>
      )}
      {value?.length === 0 && <p className="card-empty">Nothing has been invoked, saved or changed yet.</p>}
      {rows.length > 0 && (
        <table className="audit">
          <thead>
            <tr>
              {['Time', 'Who', 'Action', 'Target', 'Outcome'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ position, time, name, role, via, action, target, outcome, count = 1 }) => (
              <tr key={position}>
                <td className="aside">{dateAndTime(time)}</td>
                <td>
                  {name} <span className="aside">{via === 'api' ? role : via}</span>
                </td>
                <td>{action}</td>
                <td className="mono target">{targetText(target)}</td>
                <td className={outcome === 'ok' ? 'tone-ok' : 'tone-error'}>
                  {outcome}
                  {count > 1 && <div className="aside">last of {count.toLocaleString('en-GB')} refusals</div>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

/** Such as `amp.mute(true)`, or `amp [host, port]`. A part that it does not know is listed as it is. */
function targetText({ module, method, args = [], keys, ...others }: AuditTarget): string {
  const subject = method === undefined ? module : `${module ?? '?'}.${method}(${args.join(', ')})`;
  return [subject, ...Object.values(others), keys && `[${keys.join(', ')}]`].filter(Boolean).join(' ');
}
