import type { Diagnostic } from '@driverbench/protocol';
import { useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useSession } from '../session/session.ts';

/** Has the server apply the remedy that it offered. */
export function FixButton({ fix }: { fix: NonNullable<Diagnostic['fix']> }) {
  const { api } = useSession();
  const [failure, setFailure] = useState<string>();
  const apply = () => api.encryptSecret(fix.secret).catch((error) => setFailure(messageOf(error)));

  return (
    <>
      {failure && (
        <span role="alert" className="message tone-error">
          {failure}
        </span>
      )}
      <button type="button" className="link" onClick={apply}>
        {fix.title}
      </button>
    </>
  );
}
