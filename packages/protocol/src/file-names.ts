/** What a TypeScript file of a workspace is for, by its name. A driver's helper counts as `driver`. */
export type FileRole = 'driver' | 'simulator' | 'spec';

export function roleOfFile(path: string): FileRole {
  if (/\.sim\.[cm]?ts$/.test(path)) return 'simulator';
  return /\.spec\.[cm]?ts$/.test(path) ? 'spec' : 'driver';
}

/** The driver, simulator or spec that goes with a file: `NAME.ts`, `NAME.sim.ts` or `NAME.spec.ts`. */
export function companionFile(path: string, role: FileRole): string {
  const infix = { driver: '', simulator: '.sim', spec: '.spec' }[role];
  return path.replace(/(?:\.sim|\.spec)?(\.[cm]?ts)$/, `${infix}$1`);
}

/** Whether a file is of a kind that the server lists and the page edits. */
export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|json|md|txt|pem|crt)$/i.test(path);
}
