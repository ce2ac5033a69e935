import type { Parameter } from '@driverbench/protocol';

interface FieldProps {
  parameter: Parameter;
  /** As `initialField` describes it. */
  value: string;
  onChange(value: string): void;
}

const BOOLEANS = [true, false].map((value) => ({ label: String(value), value }));

export function ParameterField({ parameter, value, onChange }: FieldProps) {
  const { name, type, doc, input, optional, rest } = parameter;
  const canBeLeftOut = optional && parameter.default === undefined;
  const kind = rest ? 'json' : input.kind;
  const title = [`${name}: ${type}`, doc].filter(Boolean).join('\n');

  if (kind === 'boolean' && !canBeLeftOut) {
    const on = value === 'true';
    return (
      <label className="field" title={title}>
        {name}
        <input
          type="checkbox"
          role="switch"
          checked={on}
          aria-checked={on}
          onChange={() => onChange(String(!on))}
        />
      </label>
    );
  }

  if (kind === 'boolean' || kind === 'choice') {
    return (
      <label className="field" title={title}>
        {name}
        <select aria-label={name} value={value} onChange={(event) => onChange(event.target.value)}>
          {canBeLeftOut && <option value="">(not given)</option>}
          {(input.kind === 'choice' ? input.choices : BOOLEANS).map((choice) => (
            <option key={JSON.stringify(choice)} value={JSON.stringify(choice.value)}>
              {choice.label}
            </option>
          ))}
        </select>
      </label>
    );
  }

  // A number is typed as text, so that it can be written as 0x1f.
  return (
    <label className="field typed" title={title}>
      {name}
      <input
        value={value}
        placeholder={kind === 'json' ? `${type} as JSON` : type}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
      />
    </label>
  );
}
