import express, { type Express, type RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { AuditLog } from '../../access/audit-log.ts';
import type { Authenticator } from '../../access/authenticator.ts';
import { failure } from '../../core/failure.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import { RecordingConverter } from '../../testing-tools/recordings/recording-converter.ts';
import type { RecordingStore } from '../../testing-tools/recordings/recording-store.ts';
import type { SpecRunner } from '../../testing-tools/specs/spec-runner.ts';
import type { DefinitionEditor } from '../../workspace/editing/definition-editor.ts';
import type { PlaceholderFiles } from '../../workspace/files/placeholder-files.ts';
import type { FileHistory } from '../../workspace/history/file-history.ts';
import type { LiveWorkspace } from '../../workspace/live-workspace.ts';
import { errorResponse } from '../error-response.ts';
import { authority } from '../placeos/realtime-server.ts';
import { pageRoutes } from './page-routes.ts';
import { openApiRoute } from './router/openapi.ts';
import type { Route } from './router/router.ts';
import { apiRouter } from './router/router.ts';
import { accessRoutes } from './routes/access-routes.ts';
import { definitionRoutes } from './routes/definition-routes.ts';
import { libraryRoutes, outlineRoutes, templateRoute } from './routes/driver-routes.ts';
import { fileRoutes, historyRoutes } from './routes/file-routes.ts';
import { metricsRoute } from './routes/metrics-route.ts';
import { moduleRoutes } from './routes/module-routes.ts';
import { recordingRoutes } from './routes/recording-routes.ts';
import { specRoutes } from './routes/spec-routes.ts';

export interface AppOptions {
  workspace: LiveWorkspace;
  files: PlaceholderFiles;
  history: FileHistory;
  runtime: Supervisor;
  editor: DefinitionEditor;
  specs: SpecRunner;
  recordings: RecordingStore;
  authenticator: Authenticator;
  audit: AuditLog;
  pageFolder: string;
  libraryFolder: string;
  templateFolder: string;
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
    .use('/api', apiRouter(apiRoutes(options), options.authenticator, options.audit), noRoute)
    .get('/auth/authority', authority)
    .use('/clients', express.static(options.clientFolder, { index: false, redirect: false }), noRoute)
    .use(pageRoutes(options.pageFolder), noRoute)
    .use(errorResponse(options.log));
}

/** Everything under `/api` but `health`, in the order of the OpenAPI document. */
export function apiRoutes(options: AppOptions): Route[] {
  const { runtime, workspace, files, editor, specs, authenticator, audit } = options;
  const routes = [
    ...moduleRoutes(runtime),
    ...definitionRoutes(editor),
    ...outlineRoutes(workspace, runtime),
    ...fileRoutes(workspace, files),
    templateRoute(workspace, options.templateFolder),
    ...historyRoutes(options.history),
    ...libraryRoutes(workspace, options.libraryFolder),
    ...specRoutes(specs),
    ...recordingRoutes(options.recordings, new RecordingConverter(workspace, specs, runtime)),
    ...accessRoutes(authenticator, audit),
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
