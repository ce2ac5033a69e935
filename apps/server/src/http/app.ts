import express, { type Express, type RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { AuditLog } from '../access/audit-log.ts';
import type { Gate } from '../access/gate.ts';
import type { DefinitionEditor } from '../editing/definition-editor.ts';
import { failure } from '../failure.ts';
import { authority } from '../placeos/realtime-server.ts';
import type { RecordingShelf } from '../recordings/recording-shelf.ts';
import { RecordingStudio } from '../recordings/recording-studio.ts';
import type { SpecRunner } from '../specs/spec-runner.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import { accessRoutes } from './access-routes.ts';
import { apiRouter } from './api-router.ts';
import { definitionRoutes } from './definition-routes.ts';
import { errorResponse } from './error-response.ts';
import { fileRoutes } from './file-routes.ts';
import { type FilingParts, filingRoutes } from './filing-routes.ts';
import { inspectorRoutes } from './inspector-routes.ts';
import { libraryRoutes } from './library-routes.ts';
import { metricsRoute } from './metrics-route.ts';
import { moduleRoutes } from './module-routes.ts';
import { openApiRoute } from './openapi.ts';
import { outlineRoutes } from './outline-routes.ts';
import { pageRoutes } from './page-routes.ts';
import { recordingRoutes } from './recording-routes.ts';
import type { Route } from './route.ts';
import { specRoutes } from './spec-routes.ts';

export interface AppOptions extends FilingParts {
  runtime: Supervisor;
  editor: DefinitionEditor;
  specs: SpecRunner;
  recordings: RecordingShelf;
  gate: Gate;
  audit: AuditLog;
  pageFolder: string;
  libraryFolder: string;
  /** Scripts for other sites' pages. */
  clientFolder: string;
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
    .use('/api', withHeaders({ 'Cache-Control': 'no-store' }))
    .get('/api/health', (_, response) => response.json({ status: 'ok' }))
    .use('/api', apiRouter(apiRoutes(options), options.gate, options.audit), noRoute)
    .get('/auth/authority', authority)
    .use('/clients', express.static(options.clientFolder, { index: false, redirect: false }), noRoute)
    .use(pageRoutes(options.pageFolder), noRoute)
    .use(errorResponse(options.log));
}

/** Everything under `/api` but `health`. */
export function apiRoutes(options: AppOptions): Route[] {
  const { runtime, workspace, files, editor, specs, gate, audit } = options;
  const routes = [
    ...moduleRoutes(runtime),
    ...inspectorRoutes(runtime),
    ...definitionRoutes(editor),
    ...outlineRoutes(workspace, runtime),
    ...fileRoutes(workspace, files),
    ...filingRoutes(options),
    ...libraryRoutes(workspace, options.libraryFolder),
    ...specRoutes(specs),
    ...recordingRoutes(options.recordings, new RecordingStudio(workspace, specs, runtime)),
    ...accessRoutes(gate, audit),
    metricsRoute(runtime),
  ];
  return [...routes, openApiRoute(routes)];
}

function withHeaders(headers: Record<string, string>): RequestHandler {
  return (_, response, next) => {
    response.set(headers);
    next();
  };
}

const noRoute: RequestHandler = ({ method, baseUrl, path }) => {
  throw failure('caller', 'route-not-found', `There is no route for ${method} ${baseUrl}${path}.`);
};
