import type { DefinitionView } from '@driverbench/protocol';
import { useState } from 'react';
import { useServer, useSession } from '../../../data/server/session.ts';
import { ValidatedDialog } from '../../../ui/dialogs/form-dialog.tsx';
import { TextField } from '../../../ui/field.tsx';
import { isSame, saveDefinition } from './definition-merge.ts';
import { MemberFields } from './member-fields.tsx';
import { RemoveButton } from './remove-dialog.tsx';
import { rowsOf, type SettingRow, settingsOf, withDeclared } from './setting-rows.ts';
import { SettingsFields } from './settings-fields.tsx';

/** With no `base`, it adds a system. */
export function SystemDialog({ base }: { base?: DefinitionView }) {
  const { api } = useSession();
  const modules = useServer((server) => server.modules) ?? [];
  const [initial] = useState(() => ({
    id: String(base?.id ?? '').trim(),
    name: String(base?.name ?? ''),
    members: [...new Set([base?.modules ?? []].flat().map((id) => String(id).trim()))],
    rows: rowsOf(base?.settings),
  }));
  const [draft, setDraft] = useState(initial);
  const { id, name, members, rows } = draft;
  const set = (change: Partial<typeof draft>) => setDraft({ ...draft, ...change });

  /** What the system's logic declares as a secret is one here too. */
  async function secured(): Promise<SettingRow[]> {
    const logic = modules.filter((module) => module.kind === 'logic' && members.includes(module.id));
    const outlines = await Promise.all(logic.map(({ driver }) => api.outline(driver).catch(() => undefined)));
    return withDeclared(rows, Object.assign({}, ...outlines.map((outline) => outline?.settings)));
  }

  async function save() {
    const settings = rows.length > 0 ? settingsOf(await secured()) : {};
    const { name: _name, settings: _settings, ...kept } = base ?? { id };
    await saveDefinition(api, 'systems', base, {
      ...kept,
      ...(name.trim() && { name: name.trim() }),
      modules: members,
      ...(Object.keys(settings).length > 0 && { settings }),
    });
  }

  return (
    <ValidatedDialog
      title={base ? `Edit the system ${id}` : 'Add a system'}
      action={base ? 'Save' : 'Add'}
      unsaved={!isSame(initial, draft)}
      onSubmit={save}
    >
      {(errors) => (
        <>
          {!base && (
            <TextField
              label="Id"
              hint="Used in addresses and in the API."
              required
              value={id}
              error={errors.get('id')}
              onChange={(id) => set({ id })}
            />
          )}
          <TextField
            label="Name"
            className={base && 'full-width'}
            placeholder={id}
            value={name}
            error={errors.get('name')}
            onChange={(name) => set({ name })}
          />
          <MemberFields
            system={base && id}
            members={members}
            error={errors.get('modules')}
            onChange={(members) => set({ members })}
          />
          <SettingsFields
            rows={rows}
            errors={errors}
            note="For its logic modules, unless they have their own."
            onChange={(rows) => set({ rows })}
          />
          {base && <RemoveButton list="systems" id={id} />}
        </>
      )}
    </ValidatedDialog>
  );
}
