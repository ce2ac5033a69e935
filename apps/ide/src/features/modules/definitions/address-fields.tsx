import { type DriverKind, isLinkProtocol, LINK_PROTOCOLS, readsKey } from '@driverbench/protocol';
import type { FieldErrors } from '../../../ui/errors.ts';
import { ListField, SwitchField, TextField } from '../../../ui/field.tsx';
import { keysFor, type ModuleDraft } from './module-draft.ts';

const PROTOCOLS = Object.entries(LINK_PROTOCOLS).map(([name, { label }]) => [name, label]);
const MAKE_BREAK = [
  ['', 'As the driver says'],
  ['false', 'Always'],
  ['true', 'Only while there are commands'],
];

interface AddressFieldsProps {
  /** Unknown if the driver does not load. */
  kind: DriverKind | undefined;
  draft: ModuleDraft;
  errors: FieldErrors;
  /** The simulator's path, and whether that file exists. */
  simulator: { path: string; exists: boolean };
  onChange(key: string, value: string): void;
}

/** Where a module's device is, and how to reach it. */
export function AddressFields({ kind, draft, errors, simulator, onChange }: AddressFieldsProps) {
  const keys = keysFor(kind, draft);
  const has = (key: string) => keys.includes(key);
  const text = (key: string) => ({
    value: draft[key] ?? '',
    error: errors.get(key),
    onChange: (value: string) => onChange(key, value),
  });
  const flag = (key: string) => ({
    value: draft[key] === 'true',
    error: errors.get(key),
    onChange: (on: boolean) => onChange(key, on ? 'true' : ''),
  });
  const required = kind !== undefined && draft.simulate !== 'true';
  const usesTls =
    (isLinkProtocol(draft.protocol) && readsKey(draft.protocol, 'tls')) ||
    /^\s*https:/i.test(draft.uri ?? '');

  return (
    <>
      <fieldset className="form-grid">
        <legend>Connection</legend>
        <SwitchField
          {...flag('simulate')}
          className="full-width"
          label="Simulate"
          hint={
            simulator.exists
              ? `Talk to ${simulator.path} in place of the device.`
              : `This needs a simulator, and there is no ${simulator.path}.`
          }
        />
        {has('uri') && (
          <TextField
            {...text('uri')}
            className="full-width"
            label="URI"
            inputMode="url"
            placeholder="https://192.0.2.10/api"
            required={required}
          />
        )}
        {has('host') && (
          <>
            <TextField
              {...text('host')}
              className="full-width"
              label="Host"
              placeholder="A name or an IP address"
              required={required}
            />
            <ListField {...text('protocol')} label="Protocol" choices={PROTOCOLS} />
            <TextField {...text('port')} label="Port" inputMode="numeric" required={required} />
          </>
        )}
      </fieldset>

      {has('tls.ca') && usesTls && (
        <fieldset className="form-grid">
          <legend>TLS</legend>
          <TextField {...text('tls.ca')} label="Authority" hint="A PEM file in the workspace." />
          <TextField
            {...text('tls.servername')}
            label="Server name"
            hint="If the certificate names another host."
          />
          <TextField
            {...text('tls.fingerprint')}
            className="full-width"
            label="Fingerprint"
            hint="The SHA-256 of the one certificate to trust."
          />
          <SwitchField
            {...flag('tls.insecure')}
            label="Accept any certificate"
            hint="Anyone can then pose as the device."
          />
          <SwitchField {...flag('tls.legacy')} label="Allow TLS 1.0 and 1.1" />
        </fieldset>
      )}

      <details>
        <summary>More options</summary>
        <div className="form-grid">
          {has('makeBreak') && (
            <ListField {...text('makeBreak')} label="Stay connected" choices={MAKE_BREAK} />
          )}
          {has('localPort') && (
            <>
              <TextField
                {...text('localPort')}
                label="Local port"
                inputMode="numeric"
                hint="If the device answers only to one port."
              />
              <TextField
                {...text('multicastInterface')}
                label="Multicast interface"
                hint="If the host is a multicast group."
              />
            </>
          )}
          <TextField
            {...text('allowHosts')}
            label="Other hosts"
            hint="The driver may reach these too. Separate with commas."
          />
        </div>
      </details>
    </>
  );
}
