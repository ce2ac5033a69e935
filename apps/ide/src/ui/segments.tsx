interface SegmentsProps<Value extends string> {
  label: string;
  /** Each value, with its label. */
  choices: [Value, string][];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A choice among a few, all in view. */
export function Segments<Value extends string>({ label, choices, value, onChange }: SegmentsProps<Value>) {
  return (
    <fieldset className="segments" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
