import { Plus } from 'lucide-react';
import { useRequest } from '../../data/server/request.ts';
import { ServerButton } from '../../data/server/server-button.tsx';
import { useServer, useSession } from '../../data/server/session.ts';
import { useDialogs } from '../../ui/dialogs/dialog-host.tsx';
import { FormDialog } from '../../ui/dialogs/form-dialog.tsx';
import { dateAndTime } from '../../ui/formatting.ts';
import { TokenDialog } from './token-dialog.tsx';

export function TokenList({ onChange }: { onChange(): void }) {
  const { api } = useSession();
  const { show } = useDialogs();
  const self = useServer((server) => server.identity?.name);
  const { value: tokens, failure, reload } = useRequest(api.tokens);

  function changed() {
    reload();
    onChange();
  }

  const confirmRevoking = (name: string) =>
    show(
      <FormDialog
        title={`Revoke ${name}?`}
        action="Revoke"
        onSubmit={() => api.revokeToken(name).then(changed)}
      >
        <p>{name === self ? 'You are' : 'Whoever uses it is'} signed out at once. This cannot be undone.</p>
      </FormDialog>,
    );

  return (
    <section aria-label="Tokens" className="card">
      <header>
        <h2>Tokens</h2>
        <ServerButton
          icon={Plus}
          label="New token"
          onClick={() => show(<TokenDialog onCreated={changed} />)}
        />
      </header>
      {failure && (
        <p role="alert" className="card-notice notice-error">
          {failure}
        </p>
      )}
      {tokens?.length === 0 && (
        <p className="card-empty">
          There are no named tokens yet. Give each person, panel and script its own.
        </p>
      )}
      <ul>
        {tokens?.map(({ name, role, created }) => (
          <li key={name}>
            <div className="name">
              <strong>{name}</strong>
              <p className="aside">Made {dateAndTime(created)}</p>
            </div>
            <span className="badge tone-accent">{role}</span>
            <button
              type="button"
              className="button"
              aria-label={`Revoke ${name}`}
              onClick={() => confirmRevoking(name)}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
