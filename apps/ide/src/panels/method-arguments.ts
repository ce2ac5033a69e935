import type { Json, Parameter } from '@driverbench/protocol';

/**
 * What a form's control holds at first. It is always text: a string or number as typed, and JSON for the
 * rest. Empty means that the argument is left out.
 */
export function initialField({ input, optional, rest, default: preset }: Parameter): string {
  if (rest) return '';
  if (preset !== undefined) return input.kind === 'string' ? String(preset) : JSON.stringify(preset);
  if (optional) return '';
  if (input.kind === 'choice') return JSON.stringify(input.choices[0]?.value) ?? '';
  return input.kind === 'boolean' ? 'false' : '';
}

/** The arguments of a call. It throws an error that names the parameter if a field will not do. */
export function argumentsOf(parameters: Parameter[], fields: string[]): Json[] {
  const values = parameters.map((parameter, index) => parse(parameter, fields[index] ?? ''));
  // Defaults at the end are left to the driver, so that an optional argument before them can stay out too.
  const last = values.findLastIndex(
    (value, index) =>
      value !== undefined && JSON.stringify(value) !== JSON.stringify(parameters[index]?.default),
  );
  const given = parameters.slice(0, last + 1);

  return given.flatMap((parameter, index) => {
    // JSON has no `undefined`, so an argument cannot be skipped on the way to a later one.
    const value = values[index] === undefined ? parameter.default : values[index];
    if (value === undefined) throw new Error(`Fill in ${parameter.name}, since a later argument is given.`);
    if (!parameter.rest) return [value];
    if (!Array.isArray(value)) throw new Error(`${parameter.name} must be a JSON array, such as [1, 2].`);
    return value;
  });
}

function parse({ name, input, optional, rest }: Parameter, field: string): Json | undefined {
  const kind = rest ? 'json' : input.kind;
  if (kind === 'string') return field === '' && optional ? undefined : field;

  if (field.trim() === '') {
    if (optional || rest) return undefined;
    throw new Error(`Fill in ${name}.`);
  }
  if (kind === 'number') {
    if (Number.isFinite(Number(field))) return Number(field);
    throw new Error(`${name} must be a number.`);
  }
  try {
    return JSON.parse(field);
  } catch {
    throw new Error(`${name} must be JSON. A string needs double quotes.`);
  }
}
