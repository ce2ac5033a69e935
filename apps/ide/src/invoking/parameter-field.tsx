import type { Parameter } from '@driverbench/protocol';
import { ListField, SwitchField, TextField } from '../forms/field.tsx';
import { DocText } from './doc-text.tsx';
import { allows } from './method-arguments.ts';

interface ParameterFieldProps {
  parameter: Parameter;
  /** As `initialField` describes it. */
  value: string;
  error: string | undefined;
  onChange(value: string): void;
}

const BOOLEANS = [true, false].map((value) => ({ label: String(value), value }));

export function ParameterField({ parameter, value, error, onChange }: ParameterFieldProps) {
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
