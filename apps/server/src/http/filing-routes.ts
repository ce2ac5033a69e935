import {
  deletedFileSchema,
  driverRequestSchema,
  driverResultSchema,
  moveRequestSchema,
  moveResultSchema,
  savedVersionSchema,
} from '@driverbench/protocol';
import { z } from 'zod';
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
    route(
      'POST',
      '/moves',
      {
        summary: 'Rename a file or a folder',
        takes: moveRequestSchema,
        gives: moveResultSchema,
        role: 'developer',
        audit: () => ['rename', {}],
      },
      ({ body, note }) => {
        const move = validated(moveRequestSchema, jsonIn(body));
        note({ file: move.from, to: move.to });
        return moveFile(workspace, files, move);
      },
    ),
    route(
      'POST',
      '/drivers',
      {
        summary: 'Make a driver and its module from a template',
        takes: driverRequestSchema,
        gives: driverResultSchema,
        statuses: [201],
        role: 'developer',
        audit: () => ['add', {}],
      },
      async ({ body, note, response }) => {
        const request = validated(driverRequestSchema, jsonIn(body));
        note({ module: request.name });
        const result = await createDriver(workspace, templateFolder, request);
        response.status(201);
        return result;
      },
    ),
    route(
      'GET',
      '/history',
      { summary: 'List the deleted files', gives: deletedFileSchema.array(), role: 'developer' },
      () => history.deleted(),
    ),
    route(
      'GET',
      '/history/*path',
      {
        summary: "List a file's saved versions, or read one",
        query: z.object({ version: z.int().optional() }),
        gives: z.union([savedVersionSchema.array(), z.string()]),
        role: 'developer',
      },
      ({ params: { path }, request: { query } }) =>
        query.version === undefined ? history.versions(path) : history.text(path, Number(query.version)),
    ),
  ];
}
