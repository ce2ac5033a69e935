import type { ModuleSummary } from '@driverbench/protocol';
import { Ban, Pencil, Play, Plus, RotateCcw, Square } from 'lucide-react';
import { useState } from 'react';
import { SourceLink } from '../../data/documents/source-link.tsx';
import { STATUS_TONES } from '../../data/server/module-health.ts';
import { ServerButton } from '../../data/server/server-button.tsx';
import { useOnline, useServer, useSession } from '../../data/server/session.ts';
import { messageOf } from '../../ui/errors.ts';
import { Notice } from '../../ui/notice.tsx';
import { useDefinitionActions } from './definitions/definition-actions.tsx';
import { LinkStatus } from './link-status.tsx';
import { FaultPanel } from './simulators/fault-panel.tsx';
import { CreateSimulatorButton, SimulatorSwitch } from './simulators/simulator-switch.tsx';

const ACTIONS = {
  start: { label: 'Start', icon: Play, help: 'Load the driver and connect' },
  restart: {
    label: 'Restart',
    icon: RotateCcw,
    help: 'Start from nothing: a new connection, and empty state',
  },
  stop: { label: 'Stop', icon: Square, help: 'Unload the driver and disconnect, until the server restarts' },
  disable: { label: 'Keep stopped', icon: Ban, help: 'Stop, and stay stopped after the server restarts' },
};
type Action = keyof typeof ACTIONS;

function actionsFor({ status, enabled }: ModuleSummary): Action[] {
  if (enabled === false) return ['start'];
  return status === 'stopped' ? ['disable', 'start'] : ['restart', 'disable', 'stop'];
}

function useModule(id: string | undefined): ModuleSummary | undefined {
  return useServer((server) => server.modules?.find((each) => each.id === id));
}

/** The open module's name, status and controls. */
export function ModuleBar({ id }: { id: string | undefined }) {
  const module = useModule(id);
  return module ? <ModuleControls key={module.id} module={module} /> : <NoModule id={id} />;
}

export function FaultedNotice({ id }: { id: string | undefined }) {
  const module = useModule(id);
  if (!module?.error) return null;
  return (
    <Notice tone="error" actions={<CreateSimulatorButton module={module} />}>
      <strong>{module.id} has faulted.</strong> {module.error.message}{' '}
      {module.error.source && <SourceLink source={module.error.source} />}
    </Notice>
  );
}

function useModuleControl(id: string) {
  const { api } = useSession();
  const [failure, setFailure] = useState<string>();

  function run(action: Action) {
    setFailure(undefined);
    const request = action === 'disable' ? api.patchModule(id, { enabled: false }) : api.control(id, action);
    request.catch((error) =>
      setFailure(`Could not ${ACTIONS[action].label.toLowerCase()}: ${messageOf(error)}`),
    );
  }
  return { run, failure };
}

function ModuleControls({ module }: { module: ModuleSummary }) {
  const { id, name, status } = module;
  const { run, failure } = useModuleControl(id);
  const online = useOnline();
  const { editModule } = useDefinitionActions();

  return (
    <>
      <div className="header-title">
        <h1>{name}</h1>
        <span role="status" className={`badge tone-${STATUS_TONES[status]}`}>
          {module.enabled === false ? 'kept stopped' : status}
        </span>
        <SimulatorSwitch module={module} />
        <LinkStatus />
      </div>
      {failure && (
        <span role="alert" className="tone-error">
          {failure}
        </span>
      )}
      <FaultPanel module={id} />
      <ServerButton icon={Pencil} label="Edit module" onClick={() => editModule(id)} />
      {actionsFor(module).map((action) => {
        const { label, icon: Icon, help } = ACTIONS[action];
        return (
          <button
            key={action}
            type="button"
            className="button"
            title={help}
            disabled={!online}
            onClick={() => run(action)}
          >
            <Icon /> {label}
          </button>
        );
      })}
    </>
  );
}

function NoModule({ id }: { id: string | undefined }) {
  const { addModule } = useDefinitionActions();
  return (
    <div className="header-title">
      <h1>{id === undefined ? 'This workspace has no modules' : `No module is called “${id}”`}</h1>
      <ServerButton icon={Plus} label="Add one" onClick={addModule} />
    </div>
  );
}
