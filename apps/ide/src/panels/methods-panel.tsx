import type { Json, Method } from '@driverbench/protocol';
import { Play } from 'lucide-react';
import { type SyntheticEvent, useRef, useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useSession } from '../session/session.ts';
import { useTrace } from '../trace/live-trace.ts';
import { JsonValue } from '../ui/json-value.tsx';
import { clockTime, duration } from '../ui/wording.ts';
import { argumentsOf, initialField } from './method-arguments.ts';
import { Panel } from './panel.tsx';
import { ParameterField } from './parameter-field.tsx';

type Ending = { phase: 'returned'; value: Json } | { phase: 'failed'; message: string };
type Call = { phase: 'pending' } | (Ending & { time: number; took: number });

export function MethodsPanel() {
  const module = useTrace((trace) => trace.module?.id ?? '');
  const methods = useTrace((trace) => trace.module?.methods) ?? [];

  return (
    <Panel
      name="Methods"
      summary={methods.length || undefined}
      empty={methods.length === 0 && 'Each public method of the running driver gets a form here.'}
    >
      {methods.map((method) => (
        // A form keeps what was typed across reloads, until its signature changes.
        <MethodForm
          key={JSON.stringify([module, method.name, method.parameters])}
          module={module}
          method={method}
        />
      ))}
    </Panel>
  );
}

function useMethodForm(module: string, { name, parameters }: Method) {
  const { api } = useSession();
  const [fields, setFields] = useState(() => parameters.map(initialField));
  const [call, setCall] = useState<Call>();
  const calls = useRef(0);

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    const number = ++calls.current;
    const started = performance.now();
    const end = (ending: Ending) =>
      number === calls.current && setCall({ ...ending, time: Date.now(), took: performance.now() - started });

    setCall({ phase: 'pending' });
    try {
      end({ phase: 'returned', value: await api.invoke(module, name, argumentsOf(parameters, fields)) });
    } catch (error) {
      end({ phase: 'failed', message: messageOf(error) });
    }
  }

  const setField = (index: number, value: string) => setFields(fields.with(index, value));
  return { fields, setField, call, submit };
}

function MethodForm({ module, method }: { module: string; method: Method }) {
  const { fields, setField, call, submit } = useMethodForm(module, method);

  return (
    <form aria-label={method.name} className="method" onSubmit={submit}>
      <div className="call">
        <button type="submit" className="button" title={method.doc || undefined}>
          <Play /> {method.name}
        </button>
        {method.parameters.map((parameter, index) => (
          <ParameterField
            key={parameter.name}
            parameter={parameter}
            value={fields[index] ?? ''}
            onChange={(value) => setField(index, value)}
          />
        ))}
        {method.parameters.length === 0 && <span className="doc">{method.doc}</span>}
      </div>
      <output>{call && <CallResult call={call} />}</output>
    </form>
  );
}

function CallResult({ call }: { call: Call }) {
  if (call.phase === 'pending') return <span className="muted">Waiting…</span>;
  return (
    <>
      {call.phase === 'failed' ? (
        <span className="message prose tone-error">{call.message}</span>
      ) : (
        <span className="message">
          {call.value === null ? <span className="tone-ok">Done</span> : <JsonValue value={call.value} />}
        </span>
      )}
      <span className="aside">
        {duration(call.took)} · {clockTime(call.time)}
      </span>
    </>
  );
}
