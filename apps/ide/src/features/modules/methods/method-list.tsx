import type { Method, Parameter } from '@driverbench/protocol';
import { Lock, Play } from 'lucide-react';
import { type SyntheticEvent, useState } from 'react';
import { useStore } from 'zustand';
import { useOnline, useSession } from '../../../data/server/session.ts';
import { fieldErrorsOf, NO_ERRORS } from '../../../ui/errors.ts';
import { ListField, SwitchField, TextField } from '../../../ui/field.tsx';
import { CallHistory, CallResult } from './call-history.tsx';
import { allows, argumentsOf, initialField } from './method-arguments.ts';

/** A form for each of a module's methods, and the calls made so far. */
export function MethodList({ module, methods }: { module: string; methods: Method[] }) {
  return (
    <fieldset className="methods" aria-label={`Methods of ${module}`} disabled={!useOnline()}>
      {methods.map((method) => (
        // A form keeps what was typed across reloads, until its signature changes.
        <MethodForm
          key={JSON.stringify([module, method.name, method.parameters.map((each) => ({ ...each, doc: '' }))])}
          module={module}
          method={method}
        />
      ))}
      <CallHistory module={module} />
    </fieldset>
  );
}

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
  // An error at a field is not shown twice, nor with an earlier result under it.
  return { fields, setField, errors, call: errors.size > 0 ? undefined : latest, submit };
}

function MethodForm({ module, method }: { module: string; method: Method }) {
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

interface ParameterFieldProps {
  parameter: Parameter;
  /** As `initialField` describes it. */
  value: string;
  error: string | undefined;
  onChange(value: string): void;
}

const BOOLEANS = [true, false].map((value) => ({ label: String(value), value }));

function ParameterField({ parameter, value, error, onChange }: ParameterFieldProps) {
  const { name, type, doc, input, optional, rest } = parameter;
  const kind = rest ? 'json' : input.kind;
  const field = { label: name, hint: doc && <DocText text={doc} />, error };
  const blanks = [
    ...((optional || allows(parameter, 'undefined')) && (parameter.default ?? null) === null
      ? [['', '(not given)']]
      : []),
    ...(allows(parameter, 'null') ? [['null', 'null']] : []),
  ];

  if (kind === 'boolean' && blanks.length === 0)
    return <SwitchField {...field} value={value === 'true'} onChange={(on) => onChange(String(on))} />;

  if (kind === 'boolean' || kind === 'choice') {
    const choices = (input.kind === 'choice' ? input.choices : BOOLEANS).map((choice) => [
      JSON.stringify(choice.value),
      choice.label,
    ]);
    return <ListField {...field} choices={[...blanks, ...choices]} value={value} onChange={onChange} />;
  }

  // A number is typed as text, so that it can be written as 0x1f.
  const placeholder = `${type}${kind === 'json' ? ' as JSON' : ''}${optional ? ', optional' : ''}`;
  return <TextField {...field} title={type} placeholder={placeholder} value={value} onChange={onChange} />;
}

/** A doc comment, with what it has in backticks set as code. */
function DocText({ text }: { text: string }) {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
