import type { Declarations } from '@driverbench/protocol';
import { useEffect, useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useSession } from '../session/session.ts';

/** The types of the SDK, of imported packages and of the workspace's modules, kept up to date. */
export function useDeclarations() {
  const { api, socket } = useSession();
  const [state, setState] = useState<{ declarations?: Declarations; failure?: string }>({});

  useEffect(() => {
    let latest = 0;
    function read() {
      const turn = ++latest;
      api.declarations().then(
        (declarations) => turn === latest && setState({ declarations }),
        (error) =>
          turn === latest && setState((last) => (last.declarations ? last : { failure: messageOf(error) })),
      );
    }
    read();
    // A save may import another package, whose declarations are then among them.
    socket.on('files', read).on('declarations', read);
    return () => {
      latest++;
      socket.off('files', read).off('declarations', read);
    };
  }, [api, socket]);

  return state;
}
