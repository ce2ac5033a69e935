import {
  declarationsSchema,
  deletedFileSchema,
  fileListSchema,
  moveRequestSchema,
  moveResultSchema,
  savedVersionSchema,
  saveResultSchema,
  WORKSPACE_FILE,
} from '@driverbench/protocol';
import type { Request } from 'express';
import { z } from 'zod';
import { failure } from '../../../core/failure.ts';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import { validated } from '../../../core/validation.ts';
import { moveFile } from '../../../workspace/editing/file-mover.ts';
import type { PlaceholderFiles } from '../../../workspace/files/placeholder-files.ts';
import type { FileHistory } from '../../../workspace/history/file-history.ts';
import type { LiveWorkspace } from '../../../workspace/live-workspace.ts';
import { jsonIn } from '../router/request-body.ts';
import { type Route, route } from '../router/router.ts';

const PRECONDITIONS = {
  'If-Match': 'The ETag that the file must still have.',
  'If-None-Match': '`*` refuses to touch a file that exists.',
};

export function fileRoutes(workspace: LiveWorkspace, files: PlaceholderFiles): Route[] {
  return [
    route(
      'GET',
      '/declarations',
      {
        summary: 'Read the types that drivers are checked against',
        gives: declarationsSchema,
        role: 'developer',
      },
      () => workspace.declarations(),
    ),
    route(
      'GET',
      '/files',
      { summary: 'List the source files', gives: fileListSchema, role: 'developer' },
      () => workspace.files.list(),
    ),
    route(
      'GET',
      '/files/*path',
      { summary: 'Read a file', gives: z.string(), role: 'developer' },
      async ({ params, response }) => {
        const { text, etag } = await files.read(params.path);
        response.set('ETag', etag);
        return text;
      },
    ),
    route(
      'PUT',
      '/files/*path',
      {
        summary: 'Save a file, and reload what uses it',
        takes: z.string(),
        headers: PRECONDITIONS,
        gives: saveResultSchema,
        role: 'developer',
        bodyLimit: MAX_FILE_BYTES,
        audit: ({ path }) => ['save', { file: path }],
      },
      async ({ params: { path }, body, request, response }) => {
        const { etag, result } = await workspace.save(
          path,
          await files.restoreSecrets(path, body),
          (current) => checkPreconditions(request, path, current),
        );
        response.set('ETag', etag);
        return result;
      },
    ),
    route(
      'DELETE',
      '/files/*path',
      {
        summary: 'Delete a file',
        headers: PRECONDITIONS,
        gives: saveResultSchema,
        role: 'developer',
        audit: ({ path }) => ['delete', { file: path }],
      },
      ({ params: { path }, request }) =>
        workspace.change(async () => {
          if (path.toLowerCase() === WORKSPACE_FILE)
            throw failure(
              'caller',
              'forbidden-path',
              `${WORKSPACE_FILE} defines the workspace, and cannot be deleted.`,
            );
          await workspace.files.remove(path, (current) => checkPreconditions(request, path, current));
          return { changed: [path] };
        }),
    ),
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
      ({ body, addToAudit }) => {
        const move = validated(moveRequestSchema, jsonIn(body));
        addToAudit({ file: move.from, to: move.to });
        return moveFile(workspace, files, move);
      },
    ),
  ];
}

/** Earlier versions of files, and deleted ones. */
export function historyRoutes(history: FileHistory): Route[] {
  return [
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

function checkPreconditions(
  { headers }: Pick<Request, 'headers'>,
  path: string,
  etag: string | undefined,
): void {
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = headers;
  if (ifMatch !== undefined && !matches(ifMatch, etag)) {
    const fate = etag ? 'has changed' : 'was deleted';
    throw failure(
      'caller',
      'file-changed',
      `${path} ${fate} since you read it. Read it again, or save without If-Match.`,
    );
  }
  if (ifNoneMatch !== undefined && matches(ifNoneMatch, etag)) {
    throw failure('caller', 'file-exists', `${path} already exists. Choose another name.`);
  }
}

/** A proxy that compresses marks tags as weak, and a shell eats their quotes: neither changes their meaning. */
function matches(header: string, etag: string | undefined): boolean {
  const bare = (tag: string) => tag.trim().replace(/^W\/|"/g, '');
  return etag !== undefined && header.split(',').some((tag) => ['*', bare(etag)].includes(bare(tag)));
}
