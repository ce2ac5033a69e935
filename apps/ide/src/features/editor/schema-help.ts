import schema from 'virtual:workspace-schema';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { useEffect } from 'react';
import { useServer } from '../../data/server/session.ts';
import { uriOf } from '../../ui/monaco/models.ts';

const listOf = (key: string, property: object) => ({ items: { properties: { [key]: property } } });

/** Completion, hover help and warnings in the workspace file, with this workspace's drivers and modules to choose from. */
export function useSchemaHelp(): void {
  // As text, so that only a change of names restarts the JSON worker.
  const names = useServer(({ files = [], modules = [] }) =>
    JSON.stringify([
      files.map(({ path }) => path).filter((path) => /(?<!\.(d|sim|spec))\.ts$/.test(path)),
      modules.map(({ id }) => id),
    ]),
  );

  useEffect(() => {
    const [drivers, ids]: string[][] = JSON.parse(names);
    const properties = {
      modules: listOf('driver', { examples: drivers }),
      systems: listOf('modules', { items: { examples: ids } }),
    };
    jsonDefaults.setDiagnosticsOptions({
      validate: true,
      comments: 'ignore',
      trailingCommas: 'ignore',
      schemaRequest: 'ignore',
      schemas: [
        {
          uri: 'driverbench:workspace',
          fileMatch: [uriOf('driverbench.json').toString()],
          schema: { ...schema, allOf: [{ properties }] },
        },
      ],
    });
  }, [names]);
}
