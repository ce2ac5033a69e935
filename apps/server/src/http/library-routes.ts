import { catalogueSchema, driverResultSchema, libraryRequestSchema } from '@driverbench/protocol';
import { copyFromLibrary, readCatalogue } from '../filing/driver-library.ts';
import { validated } from '../validation.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { jsonIn } from './request-body.ts';
import { type Route, route } from './route.ts';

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
      async ({ params: { id }, body, note, response }) => {
        const request = validated(libraryRequestSchema, jsonIn(body) ?? {});
        const result = await copyFromLibrary(workspace, libraryFolder, id, request);
        note({ module: result.module, file: result.driver });
        response.status(201);
        return result;
      },
    ),
  ];
}
