import express, { type Express, type RequestHandler, Router } from 'express';
import type { Logger } from 'pino';
import type { Tokens } from '../access/token-store.ts';
import { failure } from '../failure.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { errorResponse } from './error-response.ts';
import { fileRoutes } from './file-routes.ts';
import { moduleRoutes } from './module-routes.ts';
import { pageRoutes } from './page-routes.ts';

interface AppOptions {
  runtime: Supervisor;
  workspace: LiveWorkspace;
  tokens: Tokens;
  pageFolder: string;
  log: Logger;
}

const SECURITY_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'self'",
    // Monaco writes its themes and its layout as inline styles.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  // The sign-in URL carries the token.
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export function createApp(options: AppOptions): Express {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(withHeaders(SECURITY_HEADERS))
    .use('/api', apiRoutes(options))
    .use(pageRoutes(options.pageFolder), noRoute)
    .use(errorResponse(options.log));
}

function apiRoutes({ runtime, workspace, tokens }: AppOptions): Router {
  return Router()
    .use(withHeaders({ 'Cache-Control': 'no-store' }))
    .get('/health', (_, response) => response.json({ status: 'ok' }))
    .use(requireToken(tokens))
    .use('/modules', moduleRoutes(runtime))
    .use('/files', fileRoutes(workspace))
    .get('/declarations', (_, response) => response.json(workspace.declarations()))
    .use(noRoute);
}

function withHeaders(headers: Record<string, string>): RequestHandler {
  return (_, response, next) => {
    response.set(headers);
    next();
  };
}

function requireToken(tokens: Tokens): RequestHandler {
  return ({ headers }, response, next) => {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (token && tokens.accepts(token)) return next();
    response.set('WWW-Authenticate', 'Bearer');
    throw failure(
      'caller',
      'unauthorized',
      'Send "Authorization: Bearer TOKEN", with the token from the sign-in URL.',
    );
  };
}

const noRoute: RequestHandler = ({ method, baseUrl, path }) => {
  throw failure('caller', 'route-not-found', `There is no route for ${method} ${baseUrl}${path}.`);
};
