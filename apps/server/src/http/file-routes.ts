import { WORKSPACE_FILE } from '@driverbench/protocol';
import type { Request } from 'express';
import { failure } from '../failure.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import type { VeiledFiles } from '../secrets/veiled-files.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { type Route, route } from './route.ts';

export function fileRoutes(workspace: LiveWorkspace, files: VeiledFiles): Route[] {
  return [
    route('GET', '/declarations', { role: 'developer' }, () => workspace.declarations()),
    route('GET', '/files', { role: 'developer' }, () => workspace.files.list()),
    route('GET', '/files/*path', { role: 'developer' }, async ({ params, response }) => {
      const { text, etag } = await files.read(params.path);
      response.set('ETag', etag);
      return text;
    }),
    route(
      'PUT',
      '/files/*path',
      { role: 'developer', bodyLimit: MAX_FILE_BYTES, audit: ({ path }) => ['save', { file: path }] },
      async ({ params: { path }, body, request, response }) => {
        const { etag, result } = await workspace.save(path, await files.unveil(path, body), (current) =>
          checkPreconditions(request, path, current),
        );
        response.set('ETag', etag);
        return result;
      },
    ),
    route(
      'DELETE',
      '/files/*path',
      { role: 'developer', audit: ({ path }) => ['delete', { file: path }] },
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
