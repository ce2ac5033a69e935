import type { NewToken, Role } from '@driverbench/protocol';
import { Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { useSession } from '../../data/server/session.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { ValidatedDialog } from '../../ui/dialogs/form-dialog.tsx';
import { Modal } from '../../ui/dialogs/modal.tsx';
import { ListField, TextField } from '../../ui/field.tsx';

const ROLE_HINTS: Record<Role, string> = {
  viewer: 'Reads state.',
  integrator: 'Reads state, and invokes methods that are not restricted.',
  developer: 'Does everything, which includes running code on the server.',
};

export function TokenDialog({ onCreated }: { onCreated(): void }) {
  const { api } = useSession();
  const { show } = useDialogs();
  const [name, setName] = useState('');
  const [role, setRole] = useState<Role>('viewer');

  async function create() {
    const created = await api.createToken({ name, role });
    onCreated();
    return () => show(<NewTokenDialog created={created} />);
  }

  return (
    <ValidatedDialog title="New token" action="Create" unsaved={false} onSubmit={create}>
      {(errors) => (
        <>
          <TextField
            label="Name"
            hint="The audit log shows it."
            required
            value={name}
            error={errors.get('name')}
            onChange={setName}
          />
          <ListField
            label="Role"
            hint={ROLE_HINTS[role]}
            choices={Object.keys(ROLE_HINTS).map((each) => [each])}
            value={role}
            onChange={(each) => setRole(each as Role)}
          />
        </>
      )}
    </ValidatedDialog>
  );
}

function NewTokenDialog({ created: { name, token } }: { created: NewToken }) {
  const { close } = useDialogs();
  return (
    <Modal title={`The token for ${name}`} className="long-form" onClose={close}>
      <div className="rows">
        <p>Copy it now. It is not stored, and cannot be shown again.</p>
        <Copyable label="Sign-in link" text={`${location.origin}/?token=${encodeURIComponent(token)}`} />
        <Copyable label="Token" text={token} />
        <div className="actions">
          <button type="button" className="button primary" onClick={close}>
            Done
          </button>
        </div>
      </div>
    </Modal>
  );
}

function Copyable({ label, text }: { label: string; text: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<boolean>();

  async function copy() {
    input.current?.select();
    // Over plain HTTP, beyond localhost, a page has no `navigator.clipboard`.
    const written = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    setCopied(written || document.execCommand('copy'));
  }

  return (
    <div className="copyable">
      <TextField ref={input} label={label} readOnly value={text} onChange={() => {}} />
      <button type="button" className="button" aria-label={`Copy the ${label.toLowerCase()}`} onClick={copy}>
        <Copy />{' '}
        <span role="status">{copied === undefined ? 'Copy' : copied ? 'Copied' : 'Copy it by hand'}</span>
      </button>
    </div>
  );
}
