import type { ModuleSummary } from '@driverbench/protocol';
import { FilePlus } from 'lucide-react';
import { ServerButton } from '../../../data/server/server-button.tsx';
import { useOnline } from '../../../data/server/session.ts';
import { useSimulatorActions } from './simulator-actions.tsx';

/** Points a module at its simulator, or at its device. Logic has neither. */
export function SimulatorSwitch({ module }: { module: ModuleSummary }) {
  const { toggle } = useSimulatorActions();
  const online = useOnline();
  const { simulated, kind } = module;
  if (kind === 'logic' && !simulated) return null;

  const help = simulated
    ? 'The device is a simulator on this computer, reached over a real socket'
    : 'Talk to a simulator in place of the real device';
  return (
    <label className={`field simulator-switch ${simulated ? 'badge simulated' : 'muted'}`} title={help}>
      <input
        type="checkbox"
        role="switch"
        checked={simulated}
        aria-checked={simulated}
        disabled={!online}
        onChange={() => toggle(module)}
      />
      Simulator
    </label>
  );
}

/** The remedy, for a module that has faulted for want of a simulator. */
export function CreateSimulatorButton({ module }: { module: ModuleSummary }) {
  const { create } = useSimulatorActions();
  if (module.error?.code !== 'simulator-not-found') return null;
  return <ServerButton icon={FilePlus} label="Create a simulator" onClick={() => create(module)} />;
}
