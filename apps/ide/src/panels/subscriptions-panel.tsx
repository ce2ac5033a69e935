import { SourceLink } from '../documents/source-link.tsx';
import { useTrace } from '../trace/live-trace.ts';
import { JsonValue } from '../ui/json-value.tsx';
import { Panel } from './panel.tsx';

export function SubscriptionsPanel() {
  const subscriptions = useTrace((trace) => trace.module?.subscriptions) ?? [];

  return (
    <Panel
      name="Subscriptions"
      summary={subscriptions.length || undefined}
      empty={subscriptions.length === 0 && 'Each call of this.subscribe(key, callback) appears here.'}
    >
      <table className="grid">
        <thead>
          <tr>
            <th scope="col">Key</th>
            <th scope="col">Last value</th>
            <th scope="col">Count</th>
            <th scope="col">Source</th>
          </tr>
        </thead>
        <tbody>
          {subscriptions.map(({ id, key, direction, peer, lastValue, count, source }) => (
            <tr key={id}>
              <th scope="row">
                {key}
                {direction !== 'own' && (
                  <span className="aside">
                    {' '}
                    {direction === 'outgoing' ? 'of' : 'heard by'} {peer}
                  </span>
                )}
              </th>
              <td>
                {lastValue === undefined ? (
                  <span className="muted">none</span>
                ) : (
                  <JsonValue value={lastValue} />
                )}
              </td>
              <td>{count}</td>
              <td>{source && <SourceLink source={source} />}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}
