import type { DefinitionView, Json } from '@driverbench/protocol';
import { FieldError } from '../../../ui/errors.ts';
import { objectOf } from './definition-merge.ts';

export interface SettingRow {
  /** The name that it was stored or declared under, or else one made up. It stays as the name is typed. */
  id: string;
  /** Without a `$`. */
  name: string;
  type: 'text' | 'json' | 'secret' | 'env';
  value: string;
  /** A secret as the server gave it. It stands for as long as nothing is typed. */
  stored?: Json;
  /** The driver has a default, or only names a secret. */
  declared?: 'plain' | 'secret';
  /** It only shows the driver's default, and so is not saved. */
  preset?: true;
}

export function rowsOf(settings: Json | undefined): SettingRow[] {
  return Object.entries(objectOf(settings)).map(([key, value]): SettingRow => {
    const name = key.replace(/^\$/, '');
    const row = { id: name, name };
    const { env } = objectOf(value);
    if (key !== name) {
      if (typeof env === 'string') return { ...row, type: 'env', value: env, stored: value };
      return { ...row, type: 'secret', value: '', stored: value };
    }
    // A text field would lose a line break.
    const isLine = typeof value === 'string' && !/[\r\n]/.test(value);
    return isLine ? { ...row, type: 'text', value } : { ...row, type: 'json', value: JSON.stringify(value) };
  });
}

/** The rows to show: what the driver declares, in its order, and then the rest. */
export function withDeclared(rows: SettingRow[], defaults: DefinitionView): SettingRow[] {
  const presets = rowsOf(defaults);
  const marked = rows.map((row): SettingRow => {
    if (!Object.hasOwn(defaults, `$${row.name.trim()}`)) return row;
    return { ...row, declared: 'secret', type: row.type === 'text' ? 'secret' : row.type };
  });
  return [
    ...presets.map(({ stored: _, ...preset }): SettingRow => {
      const own = marked.find(({ id }) => id === preset.id);
      return {
        ...(own ?? { ...preset, preset: true }),
        declared: preset.type === 'secret' ? 'secret' : 'plain',
      };
    }),
    ...marked.filter((row) => !presets.some(({ id }) => id === row.id)),
  ];
}

export function isSecret({ type, declared, stored, name }: SettingRow): boolean {
  return (
    type === 'secret' ||
    type === 'env' ||
    declared === 'secret' ||
    stored !== undefined ||
    name.startsWith('$')
  );
}

/** Throws a `FieldError` for `name:ID` or `value:ID`. */
export function settingsOf(rows: SettingRow[]): DefinitionView {
  const names = new Set<string>();
  const entries = rows.flatMap((row) => {
    const name = row.name.trim().replace(/^\$/, '');
    if (row.preset || (name === '' && row.value === '')) return [];
    if (name === '') throw new FieldError(`name:${row.id}`, 'Give the setting a name.');
    if (names.has(name)) throw new FieldError(`name:${row.id}`, `There is already a setting ${name}.`);
    names.add(name);
    const value = storedValue(row);
    return value === undefined ? [] : [[isSecret(row) ? `$${name}` : name, value] as const];
  });
  return Object.fromEntries(entries);
}

function storedValue({ id, name, type, value, stored, declared }: SettingRow): Json | undefined {
  const refuse = (message: string) => new FieldError(`value:${id}`, message);
  if (type === 'text') return value;
  if (type === 'secret') {
    if (value === '' && stored === undefined && !declared) throw refuse(`Fill in ${name}, or remove it.`);
    return value || stored;
  }
  if (type === 'env') {
    if (value.trim() === '') throw refuse(`Name the environment variable that holds ${name}.`);
    return { env: value.trim() };
  }
  try {
    return JSON.parse(value);
  } catch {
    throw refuse(`${name} must be JSON. A string needs double quotes.`);
  }
}
