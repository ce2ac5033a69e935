import type { Json, Parameter, Shape } from '@driverbench/protocol';
import { FieldError } from '../../../ui/errors.ts';

/**
 * What a form's control holds at first. It is always text: a string or number as typed, and JSON for the
 * rest. Empty means that the argument is left out.
 */
export function initialField({ input, optional, rest, default: preset }: Parameter): string {
  if (rest) return '';
  if (preset !== undefined && preset !== null)
    return input.kind === 'string' ? String(preset) : JSON.stringify(preset);
  if (optional) return '';
  if (input.kind === 'choice') return JSON.stringify(input.choices[0]?.value) ?? '';
  return input.kind === 'boolean' ? 'false' : '';
}

/** Whether the parameter's type has `null`, or `undefined`, beside what its control offers. */
export function allows({ accepts }: Parameter, kind: Shape['kind']): boolean {
  return accepts?.kind === 'union' && accepts.members.some((member) => member.kind === kind);
}

/** The arguments of a call. It throws a `FieldError` if a field will not do. */
export function argumentsOf(parameters: Parameter[], fields: string[]): Json[] {
  const values = parameters.map((parameter, index) => parse(parameter, fields[index] ?? ''));
  // Defaults at the end are left to the driver, so that an optional argument before them can stay out too.
  const last = values.findLastIndex(
    (value, index) =>
      value !== undefined && JSON.stringify(value) !== JSON.stringify(parameters[index]?.default),
  );

  return parameters.slice(0, last + 1).flatMap((parameter, index) => {
    const { name, rest } = parameter;
    const value = values[index] === undefined ? parameter.default : values[index];
    if (value === undefined) {
      // The server reads `null` as left out, unless the type has a `null` of its own.
      if (allows(parameter, 'undefined') && !allows(parameter, 'null')) return [null];
      throw new FieldError(name, `Fill in ${name}, since a later argument is given.`);
    }
    if (!rest) return [value];
    if (!Array.isArray(value)) throw new FieldError(name, `${name} must be a JSON array, such as [1, 2].`);
    return value;
  });
}

function parse(parameter: Parameter, field: string): Json | undefined {
  const { name, input, optional, rest } = parameter;
  const kind = rest ? 'json' : input.kind;
  if (kind === 'string' ? field === '' : field.trim() === '') {
    if (optional || rest || allows(parameter, 'undefined')) return undefined;
    if (allows(parameter, 'null')) return null;
    if (kind !== 'string') throw new FieldError(name, `Fill in ${name}.`);
  }

  if (kind === 'string') return field;
  if (kind === 'number') {
    if (Number.isFinite(Number(field))) return Number(field);
    if (field.trim() === 'null' && allows(parameter, 'null')) return null;
    throw new FieldError(name, `${name} must be a number.`);
  }
  try {
    return JSON.parse(field);
  } catch {
    throw new FieldError(name, `${name} must be JSON. A string needs double quotes.`);
  }
}
