import { editor, languages } from 'monaco-editor/editor';
import { useEffect, useState } from 'react';
import { useSession } from '../../data/server/session.ts';
import { messageOf } from '../../ui/errors.ts';
import { uriOf } from '../../ui/monaco/models.ts';

const COMMAND = 'driverbench.encryptSecret';

/** Offers a diagnostic's remedy under the editor's light bulb. Gives the reason if the last one failed. */
export function useQuickFixes(): string | undefined {
  const { api, server } = useSession();
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    const command = editor.registerCommand(COMMAND, (_, secret) => {
      setFailure(undefined);
      api.encryptSecret(secret).catch((error) => setFailure(messageOf(error)));
    });
    const provider = languages.registerCodeActionProvider('json', {
      provideCodeActions: (model, range) => ({
        actions: server.getState().diagnostics.flatMap(({ file, line, fix }) => {
          const isHere = line >= range.startLineNumber && line <= range.endLineNumber;
          if (!fix || String(uriOf(file)) !== String(model.uri) || !isHere) return [];
          const { title, secret } = fix;
          return {
            title,
            kind: 'quickfix',
            isPreferred: true,
            command: { id: COMMAND, title, arguments: [secret] },
          };
        }),
        dispose() {},
      }),
    });
    const unsubscribe = server.subscribe(
      (now, before) => now.diagnostics !== before.diagnostics && setFailure(undefined),
    );
    return () => {
      unsubscribe();
      command.dispose();
      provider.dispose();
    };
  }, [api, server]);

  return failure;
}
