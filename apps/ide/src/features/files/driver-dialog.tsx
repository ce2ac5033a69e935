import type { DriverRequest } from '@driverbench/protocol';
import { useState } from 'react';
import { useStore } from 'zustand';
import { useTabs } from '../../data/documents/working-set.ts';
import { useRouter } from '../../data/router.tsx';
import { useSession } from '../../data/server/session.ts';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';

type Template = DriverRequest['template'];

const TEMPLATES: [Template, label: string, help: string][] = [
  ['tcp', 'TCP', 'Lines of text over a connection that stays open'],
  ['udp', 'UDP', 'Binary datagrams, one for each message'],
  ['http', 'HTTP', 'A web service that speaks JSON'],
  ['logic', 'Logic', 'No device: it directs the modules of a system'],
];

export function DriverDialog() {
  const { api } = useSession();
  const navigate = useStore(useRouter(), (router) => router.navigate);
  const focus = useTabs((tabs) => tabs.focus);
  const [name, setName] = useState('');
  const [template, setTemplate] = useState<Template>('tcp');

  async function create() {
    const { module, driver } = await api.createDriver({ template, name });
    navigate({ view: 'module', id: module });
    return () => focus(driver);
  }

  return (
    <FormDialog title="New driver" action="Create" onSubmit={create}>
      <label className="field">
        Name
        <input required spellCheck={false} value={name} onChange={({ target }) => setName(target.value)} />
      </label>
      <fieldset className="choices" aria-label="Template">
        {TEMPLATES.map(([value, label, help]) => (
          <label key={value}>
            <input
              type="radio"
              name="template"
              checked={value === template}
              onChange={() => setTemplate(value)}
            />
            <strong>{label}</strong> <span className="muted">{help}</span>
          </label>
        ))}
      </fieldset>
      <p className="muted">
        Writes drivers/{name.trim() || 'NAME'}.ts, and starts it as a module
        {template === 'logic' ? '.' : ' that talks to a simulator of its own.'}
      </p>
    </FormDialog>
  );
}
