import { SourceLink } from '../../data/documents/source-link.tsx';
import { useTrace } from '../../data/trace/live-trace.ts';
import { count } from '../../ui/formatting.ts';
import { JsonValue } from '../../ui/json-value.tsx';
import { OmissionNotes } from '../../ui/panel-parts.tsx';
import { Panel } from './panel.tsx';

const SHOWN = 200;

export function SubscriptionsPanel() {
  const isLogic = useTrace((trace) => trace.module?.kind === 'logic');
  const subscriptions = useTrace((trace) => trace.module?.subscriptions) ?? [];

  return (
    <Panel
      name="Subscriptions"
      summary={subscriptions.length || undefined}
      empty={
        subscriptions.length === 0 &&
        `Each call of ${isLogic ? 'this.system.subscribe()' : 'this.subscribe()'} appears here, as do modules and API clients that listen.`
      }
      footer={
        <OmissionNotes
          notes={[
            subscriptions.length > SHOWN &&
              `${count(subscriptions.length - SHOWN, 'more subscription')} not shown`,
          ]}
        />
      }
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it. */}
      <table tabIndex={0} className="grid">
        <thead>
          <tr>
            <th scope="col">Key</th>
            <th scope="col">Last value</th>
            <th scope="col">Count</th>
            <th scope="col">Source</th>
          </tr>
        </thead>
        <tbody>
          {subscriptions
            .slice(0, SHOWN)
            .map(({ id, key, direction, peer, lastValue, count: heard, source }) => (
              <tr key={id}>
                <th scope="row">
                  {key}
                  {direction !== 'own' && ' '}
                  {direction !== 'own' && (
                    <span className="aside">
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
                <td>{heard}</td>
                <td>
                  {source ? (
                    <SourceLink source={source} />
                  ) : (
                    direction === 'incoming' && <span className="aside">API client</span>
                  )}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </Panel>
  );
}
