import { driverOutlineSchema, roleOfFile } from '@driverbench/protocol';
import { z } from 'zod';
import { unwrap } from '../failure.ts';
import type { Supervisor } from '../supervisor/supervisor.ts';
import type { LiveWorkspace } from '../workspace/live-workspace.ts';
import { type Route, route } from './route.ts';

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
