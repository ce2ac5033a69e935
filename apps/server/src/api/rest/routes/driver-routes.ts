import {
  catalogueSchema,
  driverOutlineSchema,
  driverRequestSchema,
  driverResultSchema,
  libraryRequestSchema,
  roleOfFile,
} from '@driverbench/protocol';
import { z } from 'zod';
import { unwrap } from '../../../core/failure.ts';
import { validated } from '../../../core/validation.ts';
import type { Supervisor } from '../../../supervisor/supervisor.ts';
import { copyFromLibrary, readCatalogue } from '../../../workspace/editing/driver-library.ts';
import { createDriver } from '../../../workspace/editing/driver-templates.ts';
import type { LiveWorkspace } from '../../../workspace/live-workspace.ts';
import { jsonIn } from '../router/request-body.ts';
import { type Route, route } from '../router/router.ts';

const DEFAULT_EXPORT = /\bexport\s+default\s+(?!abstract\b)|\bdefault\s*[,}]/;

/** The drivers that a module could run, and what each says of itself. */
export function outlineRoutes(workspace: LiveWorkspace, runtime: Supervisor): Route[] {
  return [
    route(
      'GET',
      '/drivers',
      { summary: 'List the drivers', gives: z.array(z.string()), role: 'developer' },
      async () => {
        const drivers: string[] = [];
        // Going by the text is a guess, but it lists a driver that does not compile, and builds nothing.
        for (const { path } of workspace.files.list()) {
          if (!/(?<!\.d)\.[cm]?ts$/.test(path) || roleOfFile(path) !== 'driver') continue;
          const file = await workspace.files.readBytes(path).catch(() => undefined);
          if (file && DEFAULT_EXPORT.test(file.toString('latin1').replaceAll('\0', ''))) drivers.push(path);
        }
        return drivers;
      },
    ),
    route(
      'GET',
      '/drivers/*path',
      { summary: "Read a driver's meta", gives: driverOutlineSchema, role: 'developer' },
      async ({ params: { path } }) =>
        unwrap(await runtime.outline(path, unwrap(await workspace.build(path)))),
    ),
  ];
}

export function templateRoute(workspace: LiveWorkspace, templateFolder: string): Route {
  return route(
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
    async ({ body, addToAudit, response }) => {
      const request = validated(driverRequestSchema, jsonIn(body));
      addToAudit({ module: request.name });
      const result = await createDriver(workspace, templateFolder, request);
      response.status(201);
      return result;
    },
  );
}

export function libraryRoutes(workspace: LiveWorkspace, libraryFolder: string): Route[] {
  return [
    route(
      'GET',
      '/library',
      { summary: "List the library's drivers", gives: catalogueSchema, role: 'developer' },
      () => readCatalogue(libraryFolder),
    ),
    route(
      'POST',
      '/library/:id',
      {
        summary: 'Copy a driver from the library, and add a module that runs it',
        takes: libraryRequestSchema,
        gives: driverResultSchema,
        statuses: [201],
        role: 'developer',
        audit: () => ['add', {}],
      },
      async ({ params: { id }, body, addToAudit, response }) => {
        const request = validated(libraryRequestSchema, jsonIn(body) ?? {});
        const result = await copyFromLibrary(workspace, libraryFolder, id, request);
        addToAudit({ module: result.module, file: result.driver });
        response.status(201);
        return result;
      },
    ),
  ];
}
