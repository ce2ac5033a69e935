import { companionFile, type ModuleSummary } from '@driverbench/protocol';
import { useStore } from 'zustand';
import type { Command } from '../../../data/registry.tsx';
import { useRouter } from '../../../data/router.tsx';
import { useServer, useSession } from '../../../data/server/session.ts';
import { FailureDialog, useDialogs } from '../../../ui/dialogs/dialog-host.tsx';
import { messageOf } from '../../../ui/errors.ts';
import { DefinitionLoader } from '../definitions/definition-actions.tsx';
import { FAULT_PANEL } from './fault-panel.tsx';
import { RealDeviceDialog } from './real-device-dialog.tsx';
import { SimulatorDialog } from './simulator-dialog.tsx';

export function useSimulatorActions() {
  const { api, server } = useSession();
  const { show } = useDialogs();
  const create = (module: ModuleSummary) => show(<SimulatorDialog module={module} />);

  function simulate(module: ModuleSummary) {
    const path = companionFile(module.driver, 'simulator');
    if (!server.getState().files?.some((file) => file.path === path)) return create(module);
    api
      .patchModule(module.id, { simulate: true })
      .catch((error) =>
        show(<FailureDialog title={`${module.id} is still on its real device`} reason={messageOf(error)} />),
      );
  }

  const connect = (module: ModuleSummary) =>
    show(
      <DefinitionLoader
        list="modules"
        id={module.id}
        form={(base) => <RealDeviceDialog module={module} definition={base} />}
      />,
    );

  return { create, toggle: (module: ModuleSummary) => (module.simulated ? connect : simulate)(module) };
}

export function useSimulatorCommands(): Command[] {
  const { toggle } = useSimulatorActions();
  const id = useStore(useRouter(), ({ route }) => (route.view === 'module' ? route.id : undefined));
  const module = useServer(({ modules }) => modules?.find((each) => each.id === id));

  if (!module || module.kind === 'logic') return [];

  return [
    {
      name: `Switch ${id} to ${module.simulated ? 'the real device' : 'its simulator'}`,
      run: () => toggle(module),
    },
    {
      name: "Set the simulator's faults",
      disabled: !module.simulated,
      run: () => document.getElementById(FAULT_PANEL)?.showPopover(),
    },
  ];
}
