import { type ComponentProps, type ReactNode, useId } from 'react';

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  className?: string;
}

interface Control {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

/** A control with its label, its hint and what is wrong with it. */
export function Field(props: FieldProps & { children(control: Control): ReactNode }) {
  const { label, hint, error, className = '', children } = props;
  const id = useId();
  return (
    <div className={`field form-field ${className}`}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-notes` })}
      <div id={`${id}-notes`} className="notes">
        {error && (
          <p role="alert" className="tone-error">
            {error}
          </p>
        )}
        {hint && <p className="muted">{hint}</p>}
      </div>
    </div>
  );
}

type Valued<Value> = FieldProps & { value: Value; onChange(value: Value): void };
type Attributes<Tag extends 'input' | 'select'> = Omit<ComponentProps<Tag>, 'value' | 'onChange'>;

export function TextField(props: Valued<string> & Attributes<'input'>) {
  const { label, hint, error, className, onChange, ...input } = props;
  return (
    <Field {...{ label, hint, error, className }}>
      {(control) => (
        <input
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          onChange={({ target }) => onChange(target.value)}
          {...control}
          {...input}
        />
      )}
    </Field>
  );
}

/** Each choice is a value and its label. */
export function ListField(props: Valued<string> & Attributes<'select'> & { choices: string[][] }) {
  const { label, hint, error, className, onChange, choices, ...select } = props;
  return (
    <Field {...{ label, hint, error, className }}>
      {(control) => (
        <select onChange={({ target }) => onChange(target.value)} {...control} {...select}>
          {choices.map(([value, text = value]) => (
            <option key={`${value} ${text}`} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function SwitchField({ value, onChange, className = '', ...field }: Valued<boolean>) {
  return (
    <Field {...field} className={`switch ${className}`}>
      {(control) => (
        <input
          type="checkbox"
          role="switch"
          checked={value}
          aria-checked={value}
          onChange={() => onChange(!value)}
          {...control}
        />
      )}
    </Field>
  );
}
