import { type Request, Router } from 'express';
import { failure } from '../failure.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { anyBody, bodyOf } from './request-body.ts';

export function fileRoutes(workspace: LiveWorkspace): Router {
  const router = Router();

  router.get('/', (_, response) => {
    response.json(workspace.files.list());
  });

  router.get('/*path', async ({ params }, response) => {
    const { text, etag } = await workspace.files.read(params.path.join('/'));
    response.type('text/plain').set('ETag', etag).send(text);
  });

  router.put('/*path', anyBody(MAX_FILE_BYTES), async (request, response) => {
    const path = request.params.path.join('/');
    const { etag, result } = await workspace.save(path, bodyOf(request), (current) =>
      checkPreconditions(request, path, current),
    );
    response.set('ETag', etag).json(result);
  });

  return router;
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
