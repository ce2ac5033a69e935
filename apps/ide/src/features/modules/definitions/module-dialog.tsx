import { companionFile, type DefinitionView } from '@driverbench/protocol';
import { useCallback, useState } from 'react';
import { useRequest } from '../../../data/server/request.ts';
import { useServer, useSession } from '../../../data/server/session.ts';
import { ValidatedDialog } from '../../../ui/dialogs/form-dialog.tsx';
import { FieldError } from '../../../ui/errors.ts';
import { ListField, SwitchField, TextField } from '../../../ui/field.tsx';
import { AddressFields } from './address-fields.tsx';
import { isSame, saveDefinition } from './definition-merge.ts';
import { defaultsOf, definitionOf, draftOf, freeId, type ModuleDraft } from './module-draft.ts';
import { RemoveButton } from './remove-dialog.tsx';
import { rowsOf, settingsOf, withDeclared } from './setting-rows.ts';
import { SettingsFields } from './settings-fields.tsx';

interface ModuleDialogProps {
  /** With none, it adds a module. */
  base?: DefinitionView;
  onAdded?(id: string): void;
}

function useModuleForm({ base, onAdded }: ModuleDialogProps) {
  const { api } = useSession();
  const modules = useServer((server) => server.modules) ?? [];
  const files = useServer((server) => server.files) ?? [];
  const [initial] = useState(() => ({ typed: draftOf(base ?? {}), rows: rowsOf(base?.settings) }));
  const [typed, setTyped] = useState(initial.typed);
  const [ownRows, setRows] = useState(initial.rows);
  const [taken] = useState(() => modules.map(({ id }) => id));

  const { driver = '' } = typed;
  const outline = useRequest(
    useCallback(async () => (driver ? api.outline(driver) : undefined), [api, driver]),
  );
  // What was typed lies over what the driver suggests, so choosing another driver loses none of it.
  const draft: ModuleDraft = { id: freeId(driver, taken), ...defaultsOf(outline.value, typed), ...typed };
  const rows = withDeclared(ownRows, outline.value?.settings ?? {});
  const path = companionFile(driver, 'simulator');
  const simulator = { path, exists: files.some((file) => file.path === path) };

  async function save() {
    const settings = settingsOf(rows);
    const definition = definitionOf(draft, outline.value, base ?? {});
    if (definition.simulate && !simulator.exists) throw new FieldError('simulate', `Write ${path} first.`);
    if (typeof definition.uri === 'string' && !/^https?:\/\/[^/]/i.test(definition.uri))
      throw new FieldError('uri', 'Start the URI with http:// or https:// and a host.');
    await saveDefinition(api, 'modules', base, {
      ...definition,
      ...(Object.keys(settings).length > 0 && { settings }),
    });
    if (!base) onAdded?.(String(definition.id));
  }

  const set = (key: string, value: string) => setTyped({ ...typed, [key]: value });
  return {
    driver,
    draft,
    set,
    rows,
    setRows,
    outline,
    simulator,
    save,
    unsaved: !isSame(initial, { typed, rows: ownRows }),
  };
}

export function ModuleDialog(props: ModuleDialogProps) {
  const { base } = props;
  const { driver, draft, set, rows, setRows, outline, simulator, save, unsaved } = useModuleForm(props);
  const drivers = useRequest(useSession().api.drivers);
  const paths = [...new Set([driver, ...(drivers.value ?? [])])].filter(Boolean).sort();
  const known = outline.value !== undefined || outline.failure !== undefined;

  function driverHint() {
    if (outline.failure) return `Its defaults are unknown, because it does not load. ${outline.failure}`;
    if (outline.value)
      return outline.value.description ?? `${outline.value.name}, a ${outline.value.kind} driver.`;
    if (driver) return 'Reading the driver…';
    return drivers.value?.length === 0 ? 'The workspace has no drivers. Make one first.' : undefined;
  }

  return (
    <ValidatedDialog
      title={base ? `Edit the module ${draft.id}` : 'Add a module'}
      action={base ? 'Save' : 'Add'}
      unsaved={unsaved}
      disabled={!known}
      onSubmit={save}
    >
      {(errors) => {
        const text = (key: string) => ({
          value: draft[key] ?? '',
          error: errors.get(key),
          onChange: (value: string) => set(key, value),
        });
        return (
          <>
            <ListField
              {...text('driver')}
              className="full-width"
              label="Driver"
              hint={driverHint()}
              error={errors.get('driver') ?? drivers.failure}
              choices={[...(driver ? [] : [['', 'Choose a driver']]), ...paths.map((path) => [path])]}
            />
            {known && (
              <>
                {!base && (
                  <TextField
                    {...text('id')}
                    className="full-width"
                    label="Id"
                    hint="Used in addresses and in the API."
                    required
                  />
                )}
                <TextField {...text('name')} label="Name" />
                <TextField {...text('genericName')} label="Generic name" hint="What its systems call it." />
                <SwitchField
                  className="full-width"
                  label="Keep stopped"
                  hint="It connects to nothing, also after the server restarts, and keeps its place in its systems."
                  value={draft.enabled === 'false'}
                  error={errors.get('enabled')}
                  onChange={(on) => set('enabled', on ? 'false' : '')}
                />
                {outline.value?.kind !== 'logic' && (
                  <AddressFields
                    kind={outline.value?.kind}
                    {...{ draft, errors, simulator }}
                    onChange={set}
                  />
                )}
                <SettingsFields rows={rows} errors={errors} onChange={setRows} />
                {base && <RemoveButton list="modules" id={String(base.id)} />}
              </>
            )}
          </>
        );
      }}
    </ValidatedDialog>
  );
}
