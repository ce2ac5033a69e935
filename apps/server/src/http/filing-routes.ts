import { driverRequestSchema, moveRequestSchema } from '@driverbench/protocol';
import { createDriver } from '../filing/driver-templates.ts';
import { moveFile } from '../filing/file-mover.ts';
import type { FileHistory } from '../history/file-history.ts';
import type { VeiledFiles } from '../secrets/veiled-files.ts';
import { validated } from '../validation.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { jsonIn } from './request-body.ts';
import { type Route, route } from './route.ts';

export interface FilingParts {
  workspace: LiveWorkspace;
  files: VeiledFiles;
  history: FileHistory;
  templateFolder: string;
}

/** Renames, new drivers and earlier versions. */
export function filingRoutes({ workspace, files, history, templateFolder }: FilingParts): Route[] {
  return [
    route('POST', '/moves', { role: 'developer', audit: () => ['rename', {}] }, ({ body, note }) => {
      const move = validated(moveRequestSchema, jsonIn(body));
      note({ file: move.from, to: move.to });
      return moveFile(workspace, files, move);
    }),
    route(
      'POST',
      '/drivers',
      { role: 'developer', audit: () => ['add', {}] },
      async ({ body, note, response }) => {
        const request = validated(driverRequestSchema, jsonIn(body));
        note({ module: request.name });
        const result = await createDriver(workspace, templateFolder, request);
        response.status(201);
        return result;
      },
    ),
    route('GET', '/history', { role: 'developer' }, () => history.deleted()),
    route('GET', '/history/*path', { role: 'developer' }, ({ params: { path }, request: { query } }) =>
      query.version === undefined ? history.versions(path) : history.text(path, Number(query.version)),
    ),
  ];
}
