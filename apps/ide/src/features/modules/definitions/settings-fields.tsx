import { Plus, Trash2, Undo2 } from 'lucide-react';
import { useRef } from 'react';
import { IconButton } from '../../../ui/buttons.tsx';
import type { FieldErrors } from '../../../ui/errors.ts';
import { ListField, TextField } from '../../../ui/field.tsx';
import { objectOf } from './definition-merge.ts';
import type { SettingRow } from './setting-rows.ts';

const TYPES = [
  ['text', 'Text'],
  ['json', 'JSON'],
  ['secret', 'Secret'],
  ['env', 'Environment'],
];

interface SettingsFieldsProps {
  /** As `withDeclared` gives them. */
  rows: SettingRow[];
  errors: FieldErrors;
  note?: string;
  onChange(rows: SettingRow[]): void;
}

export function SettingsFields({ rows, errors, note, onChange }: SettingsFieldsProps) {
  const added = useRef(0);
  const keep = (all: SettingRow[]) =>
    onChange(all.flatMap(({ declared: _, ...row }) => (row.preset ? [] : row)));
  // No stored name starts with a `$`, once its own is taken off.
  const add = () => keep([...rows, { id: `$${++added.current}`, name: '', type: 'text', value: '' }]);

  return (
    <fieldset className="rows">
      <legend>Settings</legend>
      {note && <p className="muted">{note}</p>}
      {rows.map((row, index) => (
        <Setting
          key={row.id}
          row={row}
          errors={errors}
          onChange={(change) => keep(rows.with(index, { ...row, ...change, preset: undefined }))}
          onRemove={() => keep(rows.toSpliced(index, 1))}
        />
      ))}
      <button type="button" className="button" onClick={add}>
        <Plus /> Add a setting
      </button>
    </fieldset>
  );
}

function hintFor({ type, value, stored, preset }: SettingRow): string | undefined {
  if (type === 'env') return "Read from the server's environment.";
  if (type !== 'secret') return preset && "The driver's default.";
  if (value === '' && objectOf(stored).hidden === 'plain') return 'It is plain text in driverbench.json.';
  if (preset) return "Left empty, it is the driver's default, if there is one.";
  return value === '' && stored ? 'Type to replace it.' : 'Saved encrypted, and never shown again.';
}

interface SettingProps {
  row: SettingRow;
  errors: FieldErrors;
  onChange(change: Partial<SettingRow>): void;
  onRemove(): void;
}

function Setting({ row, errors, onChange, onRemove }: SettingProps) {
  const { id, name, type, value, stored, declared, preset } = row;
  const isNew = id.startsWith('$');
  const staysSecret = stored !== undefined || declared === 'secret';
  const isDeclared = declared !== undefined && !isNew;
  const label = name || 'the new setting';

  return (
    <fieldset className="setting" aria-label={`Setting ${name}`}>
      <TextField
        label="Key"
        placeholder="Key"
        value={name}
        readOnly={isDeclared || stored !== undefined}
        autoFocus={isNew}
        error={errors.get(`name:${id}`)}
        onChange={(name) => onChange({ name })}
      />
      <ListField
        label="Type"
        choices={TYPES.filter(
          ([each]) => !staysSecret || each === type || each === 'secret' || each === 'env',
        )}
        value={type}
        // A secret that was typed is not put on show, and a variable's name does not become the secret.
        onChange={(next) =>
          onChange({
            type: next as SettingRow['type'],
            value: [type, next].includes('env') || type === 'secret' ? '' : value,
          })
        }
      />
      <TextField
        label="Value"
        type={type === 'secret' ? 'password' : 'text'}
        autoComplete={type === 'secret' ? 'new-password' : 'off'}
        placeholder={
          { text: 'Value', json: 'JSON', env: 'VARIABLE', secret: stored ? 'Unchanged' : 'Not set' }[type]
        }
        value={value}
        hint={hintFor(row)}
        error={errors.get(`value:${id}`)}
        onChange={(value) => onChange({ value })}
      />
      {!preset && (
        <IconButton
          icon={isDeclared ? Undo2 : Trash2}
          label={`${isDeclared ? 'Reset' : 'Remove'} ${label}`}
          onClick={onRemove}
        />
      )}
    </fieldset>
  );
}
