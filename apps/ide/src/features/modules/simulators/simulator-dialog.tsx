import { companionFile, type DriverKind, type ModuleSummary } from '@driverbench/protocol';
import { useTabs } from '../../../data/documents/working-set.ts';
import { useServer, useSession } from '../../../data/server/session.ts';
import { FormDialog } from '../../../ui/dialogs/form-dialog.tsx';

/** Offers to write the simulator that a module's driver lacks. */
export function SimulatorDialog({ module: { id, driver, kind } }: { module: ModuleSummary }) {
  const { api } = useSession();
  const focus = useTabs((tabs) => tabs.focus);
  const path = companionFile(driver, 'simulator');
  // It does after a try that failed half way.
  const exists = useServer((server) => server.files?.some((file) => file.path === path));

  async function create() {
    if (!exists) await api.createFile(path, simulatorTemplate(kind));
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

const STREAM = String.raw`// Each read is one request. For lines of text, add tokenize: { delimiter: '\r' }.
const device = simulator({ state: { power: 'OFF' } });

// An example to replace. The Log shows each request that no rule answers.
device.on('POWER?\r', () => 'POWER=' + device.state.power + '\r');
`;

const HTTP = `const device = simulator({ state: { power: false } });

// An example to replace. A request with no route gets a 404, which Traffic shows.
device.get('/status', () => ({ json: device.state }));
`;

/** The first text of a simulator for a driver that has none. */
function simulatorTemplate(kind: DriverKind | undefined): string {
  return `import { simulator } from 'driverbench/simulator';\n\n${kind === 'service' ? HTTP : STREAM}`;
}
