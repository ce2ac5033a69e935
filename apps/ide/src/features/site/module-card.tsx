import type { Json } from '@driverbench/protocol';
import { Code } from 'lucide-react';
import { useStore } from 'zustand';
import { Slot } from '../../data/registry.tsx';
import { RouteLink } from '../../data/router.tsx';
import { healthOf, type Member } from '../../data/server/module-health.ts';
import { useRole } from '../../data/server/session.ts';
import { TraceContext, useLiveTrace } from '../../data/trace/live-trace.ts';
import { JsonValue } from '../../ui/json-value.tsx';

const MAX_KEYS = 200;
/** In characters. Longer text is folded, as JSON. */
const MAX_PLAIN_TEXT = 200;

export function ModuleCard({ module, indexedName }: Member) {
  const { id, name, status, simulated, error } = module;
  const trace = useLiveTrace(id);
  const state = useStore(trace, ({ module }) => module?.state);
  const methods = useStore(trace, ({ module }) => module?.methods) ?? [];
  const isLinked = useStore(trace, ({ module }) => !module || ['open', 'none'].includes(module.link.phase));
  const isDeveloper = useRole('developer');
  const { label, tone } = healthOf(module);

  return (
    <article aria-label={name} className="card">
      <header>
        <div className="name">
          <h2>{name}</h2>
          <p className="aside">
            {[indexedName, id].filter(Boolean).join(' · ')}
            {simulated && (
              <>
                {' '}
                · <span className="simulated">simulated</span>
              </>
            )}
          </p>
        </div>
        <span role="status" aria-label="Health" className={`badge tone-${tone}`}>
          {label}
        </span>
        {isDeveloper && (
          <>
            <Slot name="module.toolbar" props={{ id }} />
            <RouteLink
              to={{ view: 'module', id }}
              className="icon-button"
              aria-label={`Open ${id} in the editor`}
              title="Open in the editor"
            >
              <Code />
            </RouteLink>
          </>
        )}
      </header>
      {error && <p className="card-notice notice-error">{error.message}</p>}
      {!isLinked && (
        <div className={tone === 'warn' ? 'card-notice notice-warn' : 'card-notice'}>
          <TraceContext value={trace}>
            <Slot name="module.link" props={{}} />
          </TraceContext>
        </div>
      )}
      {state ? <StateTable state={state} stale={tone !== 'ok'} /> : <p className="card-empty">Loading…</p>}
      {status === 'running' && methods.length > 0 && (
        <Slot name="module.methods" props={{ module: id, methods }} />
      )}
    </article>
  );
}

function StateTable({ state, stale }: { state: Record<string, Json>; stale: boolean }) {
  const entries = Object.entries(state).sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  if (entries.length === 0) return <p className="card-empty">It has published no state.</p>;

  return (
    <div className={stale ? 'state-table outdated' : 'state-table'}>
      <table aria-label="State">
        <tbody>
          {entries.slice(0, MAX_KEYS).map(([key, value]) => (
            <tr key={key}>
              <th scope="row">{key}</th>
              <td>
                {typeof value === 'string' && value.trim() && value.length <= MAX_PLAIN_TEXT ? (
                  value
                ) : (
                  <JsonValue value={value} />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {entries.length > MAX_KEYS && <p className="muted">and {entries.length - MAX_KEYS} more keys</p>}
    </div>
  );
}
