import type { DefinitionView, ModuleSummary } from '@driverbench/protocol';
import { useState } from 'react';
import { useSession } from '../../../data/server/session.ts';
import { FormDialog } from '../../../ui/dialogs/form-dialog.tsx';
import { TextField } from '../../../ui/field.tsx';

interface RealDeviceDialogProps {
  module: ModuleSummary;
  definition: DefinitionView;
}

/** Confirms the switch from a simulator to the real device. It shows the address, or asks for one. */
export function RealDeviceDialog({ module: { id, kind }, definition }: RealDeviceDialogProps) {
  const { api } = useSession();
  const key = kind === 'service' || (!kind && definition.uri !== undefined) ? 'uri' : 'host';
  const stored = String(definition[key] ?? '');
  const [address, setAddress] = useState(stored);

  const connect = () =>
    api.patchModule(id, { simulate: null, ...(address !== stored && { [key]: address.trim() }) });

  return (
    <FormDialog title={`Connect ${id} to real equipment?`} action="Connect to the device" onSubmit={connect}>
      <p>The module restarts, and from then on all that its driver sends goes to this address.</p>
      <TextField
        required
        label={key === 'uri' ? 'URI' : 'Host'}
        placeholder={key === 'uri' ? 'https://192.0.2.10' : '192.0.2.10'}
        hint={key === 'host' && definition.port !== undefined ? `On port ${definition.port}.` : undefined}
        value={address}
        onChange={setAddress}
      />
    </FormDialog>
  );
}
