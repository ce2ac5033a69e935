import { join } from 'node:path';
import { Router, static as staticFiles } from 'express';
import { failure, systemCode } from '../../core/failure.ts';

/** The built page. It holds nothing private, so it needs no token. */
export function pageRoutes(folder: string): Router {
  const router = Router();
  // Their names carry a hash of their content.
  router.use(
    '/assets',
    staticFiles(join(folder, 'assets'), { immutable: true, maxAge: '1y', redirect: false }),
  );
  router.use(staticFiles(folder, { index: false, redirect: false }));

  // Any other address is one of the page's own routes.
  router.get(/^(?!\/assets\/)/, (_, response, next) => {
    response.sendFile('index.html', { root: folder }, (error) => {
      if (systemCode(error) === 'ENOENT')
        next(failure('runtime', 'page-missing', 'The page is not built. Run "pnpm build".'));
      else if (error && !response.headersSent) next(error);
    });
  });
  return router;
}
