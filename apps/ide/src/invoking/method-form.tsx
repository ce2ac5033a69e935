import type { Method } from '@driverbench/protocol';
import { Lock, Play } from 'lucide-react';
import { type SyntheticEvent, useState } from 'react';
import { useStore } from 'zustand';
import { fieldErrorsOf, NO_ERRORS } from '../forms/field-errors.ts';
import { useSession } from '../session/session.ts';
import { CallResult } from './call-result.tsx';
import { DocText } from './doc-text.tsx';
import { argumentsOf, initialField } from './method-arguments.ts';
import { ParameterField } from './parameter-field.tsx';

function useMethodForm(module: string, { name, parameters }: Method) {
  const { callLog } = useSession();
  const latest = useStore(callLog, ({ calls }) => calls.get(module)?.find(({ method }) => method === name));
  const [fields, setFields] = useState(() => parameters.map(initialField));
  const [errors, setErrors] = useState(NO_ERRORS);

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    setErrors(NO_ERRORS);
    try {
      const args = argumentsOf(parameters, fields);
      const call = await callLog.getState().invoke({ module, method: name, args });
      if (call.phase === 'failed') setErrors(call.fields);
    } catch (error) {
      setErrors(fieldErrorsOf(error));
    }
  }

  const setField = (index: number, value: string) => setFields(fields.with(index, value));
  // An error at a field is not told twice, and an earlier result does not stand under it.
  return { fields, setField, errors, call: errors.size > 0 ? undefined : latest, submit };
}

export function MethodForm({ module, method }: { module: string; method: Method }) {
  const { fields, setField, errors, call, submit } = useMethodForm(module, method);

  return (
    <form aria-label={method.name} className="method" onSubmit={submit}>
      <button type="submit" className="button">
        <Play /> {method.name}
      </button>
      <div className="arguments">
        {(method.doc || method.restricted) && (
          <p className="doc">
            {method.restricted && (
              <span className="badge tone-warn" title="Only a developer may invoke it">
                <Lock /> restricted
              </span>
            )}{' '}
            {method.doc && <DocText text={method.doc} />}
          </p>
        )}
        {method.parameters.map((parameter, index) => (
          <ParameterField
            key={parameter.name}
            parameter={parameter}
            value={fields[index] ?? ''}
            error={errors.get(parameter.name)}
            onChange={(value) => setField(index, value)}
          />
        ))}
      </div>
      <output className="result">{call && <CallResult call={call} />}</output>
    </form>
  );
}
