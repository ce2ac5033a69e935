import type { DefinitionView } from '@driverbench/protocol';
import { Pencil, Plus } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { useStore } from 'zustand';
import type { Command, SlotProps } from '../../../data/registry.tsx';
import { useRouter } from '../../../data/router.tsx';
import type { DefinitionList } from '../../../data/server/admin-api.ts';
import { useRequest } from '../../../data/server/request.ts';
import { ServerButton, ServerIconButton } from '../../../data/server/server-button.tsx';
import { useServer, useSession } from '../../../data/server/session.ts';
import { FailureDialog, useDialogs } from '../../../ui/dialogs/dialog-host.tsx';
import { ModuleDialog } from './module-dialog.tsx';
import { RemoveDialog } from './remove-dialog.tsx';
import { SystemDialog } from './system-dialog.tsx';

/** Opens the forms for modules and systems. */
export function useDefinitionActions() {
  const { show } = useDialogs();
  const { route, navigate } = useStore(useRouter());
  const inEditor = route.view === 'module' || route.view === 'home';

  return {
    addModule: () => show(<ModuleDialog onAdded={(id) => inEditor && navigate({ view: 'module', id })} />),
    editModule: (id: string) =>
      show(<DefinitionLoader list="modules" id={id} form={(base) => <ModuleDialog base={base} />} />),
    removeModule: (id: string) => show(<RemoveDialog list="modules" id={id} />),
    addSystem: () => show(<SystemDialog />),
    editSystem: (id: string) =>
      show(<DefinitionLoader list="systems" id={id} form={(base) => <SystemDialog base={base} />} />),
  };
}

export function useDefinitionCommands(): Command[] {
  const actions = useDefinitionActions();
  const { route, navigate } = useStore(useRouter());
  const systems = useServer((server) => server.systems) ?? [];
  const id = route.view === 'module' ? route.id : '';

  return [
    { name: 'Add a module', run: actions.addModule },
    { name: `Edit the module ${id}`, disabled: !id, run: () => actions.editModule(id) },
    { name: `Remove the module ${id}`, disabled: !id, run: () => actions.removeModule(id) },
    { name: 'Add a system', run: actions.addSystem },
    ...systems.map(({ id }) => ({ name: `Edit the system ${id}`, run: () => actions.editSystem(id) })),
    { name: 'Show all systems', run: () => navigate({ view: 'systems' }) },
    { name: 'Show tokens and the audit log', run: () => navigate({ view: 'access' }) },
  ];
}

/** Shows `form` once the definition has been read. */
export function DefinitionLoader({
  list,
  id,
  form,
}: {
  list: DefinitionList;
  id: string;
  form(base: DefinitionView): ReactNode;
}) {
  const { api } = useSession();
  const { value, failure } = useRequest(
    useCallback(() => api.definition(list, id), [api, list, id]),
    { once: true },
  );
  if (value) return form(value);
  if (!failure) return null;
  return <FailureDialog title={`${id} cannot be edited`} reason={failure} />;
}

export function AddButtons() {
  const { addModule, addSystem } = useDefinitionActions();
  return (
    <>
      <ServerButton icon={Plus} label="Add a module" onClick={addModule} />
      <ServerButton icon={Plus} label="Add a system" onClick={addSystem} />
    </>
  );
}

export function EditModuleButton({ id }: SlotProps['module.toolbar']) {
  const { editModule } = useDefinitionActions();
  return <ServerIconButton icon={Pencil} label={`Edit ${id}`} onClick={() => editModule(id)} />;
}

export function EditSystemButton({ id }: SlotProps['system.toolbar']) {
  const { editSystem } = useDefinitionActions();
  return <ServerButton icon={Pencil} label="Edit system" onClick={() => editSystem(id)} />;
}
