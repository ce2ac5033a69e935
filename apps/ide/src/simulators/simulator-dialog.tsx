import { companionFile, type ModuleSummary } from '@driverbench/protocol';
import { FormDialog } from '../dialogs/form-dialog.tsx';
import { useTabs } from '../documents/desk.ts';
import { useServer, useSession } from '../session/session.ts';
import { starterFor } from './starter.ts';

/** Offers to write the simulator that a module's driver lacks. */
export function SimulatorDialog({ module: { id, driver, kind } }: { module: ModuleSummary }) {
  const { api } = useSession();
  const focus = useTabs((tabs) => tabs.focus);
  const path = companionFile(driver, 'simulator');
  // It does after a try that failed half way.
  const exists = useServer((server) => server.files?.some((file) => file.path === path));

  async function create() {
    if (!exists) await api.createFile(path, starterFor(kind));
    await api.patchModule(id, { simulate: true });
    return () => focus(path);
  }

  return (
    <FormDialog title={`${id} has no simulator`} action="Create the simulator" onSubmit={create}>
      <p>
        A simulator plays the device. This writes <span className="mono">{path}</span>, with one rule to start
        from, and restarts {id} against it.
      </p>
    </FormDialog>
  );
}
