import { Trash2 } from 'lucide-react';
import { useStore } from 'zustand';
import { pathOf, type Route, useRouter } from '../../../data/router.tsx';
import type { DefinitionList } from '../../../data/server/admin-api.ts';
import { useSession } from '../../../data/server/session.ts';
import { useDialogs } from '../../../ui/dialogs/dialog-host.tsx';
import { FormDialog } from '../../../ui/dialogs/form-dialog.tsx';

const NOUNS = { modules: 'module', systems: 'system' } as const;

const CONSEQUENCES = {
  modules:
    'It stops and leaves its systems, and its settings, secrets and storage are deleted. Its driver stays.',
  systems: 'Its settings and secrets are deleted. Its modules carry on running.',
};

export function RemoveDialog({ list, id }: { list: DefinitionList; id: string }) {
  const { api, server } = useSession();
  const { route, editor, navigate } = useStore(useRouter());
  const router = useRouter();

  async function remove() {
    await api.removeDefinition(list, id);
    const gone = pathOf({ view: NOUNS[list], id });
    // The list of modules may not have caught up, and `home` would then open the one that has just gone.
    const other = server.getState().modules?.find((module) => module.id !== id);
    const next: Route = list === 'modules' && other ? { view: 'module', id: other.id } : { view: 'systems' };
    if (pathOf(editor) === gone) router.setState({ editor: { view: 'home' } });
    if (pathOf(route) === gone) navigate(next, { replace: true });
  }

  return (
    <FormDialog title={`Remove the ${NOUNS[list]} ${id}?`} action="Remove" onSubmit={remove}>
      <p>{CONSEQUENCES[list]}</p>
    </FormDialog>
  );
}

export function RemoveButton({ list, id }: { list: DefinitionList; id: string }) {
  const { show } = useDialogs();
  return (
    <p className="removal">
      <button type="button" className="button" onClick={() => show(<RemoveDialog list={list} id={id} />)}>
        <Trash2 /> Remove this {NOUNS[list]}…
      </button>
    </p>
  );
}
