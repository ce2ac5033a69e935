import { useState } from 'react';
import { useSession } from '../../../data/server/session.ts';
import { useIsLive } from '../../../data/trace/inspection.ts';
import { messageOf } from '../../../ui/errors.ts';

/** Under a key whose value the driver has changed without publishing it. */
export function MutationFlag({ module, name }: { module: string; name: string }) {
  const { api } = useSession();
  const isLive = useIsLive();
  const [failure, setFailure] = useState<string>();
  const publish = () => api.signal(module, name).catch((error) => setFailure(messageOf(error)));

  return (
    <tr>
      <td colSpan={4} className="flag">
        <div className="hint">
          <p>
            Changed in place, so nobody was told. Assign a copy, or call{' '}
            <code>this.signalStatus('{name}')</code>.{' '}
            {failure && (
              <span role="alert" className="tone-error">
                {failure}
              </span>
            )}
          </p>
          {isLive && (
            <button type="button" className="button" aria-label={`Publish ${name}`} onClick={publish}>
              Publish
            </button>
          )}
        </div>
      </td>
    </tr>
  );
}
