import { SDK_MODULE } from './import-rules.ts';

/** Beside the SDK's declarations, where no file of the user's can be. */
export const MODULES_FILE = 'node_modules/driverbench/workspace-modules.d.ts';

export interface NamedDriver {
  genericName: string;
  /** A workspace path. */
  driver: string;
}

/** Fills the SDK's `DriverbenchModules`. The text does not depend on the order or the number of modules. */
export function declareModules(modules: NamedDriver[]): string {
  const proxies = new Map<string, Set<string>>();
  for (const { genericName, driver } of modules) {
    const proxy = `import('${SDK_MODULE}').ModuleProxy<import(${JSON.stringify(`../../${driver}`)}).default>`;
    proxies.set(genericName, (proxies.get(genericName) ?? new Set<string>()).add(proxy));
  }
  const members = [...proxies].map(
    ([name, types]) => `  ${JSON.stringify(name)}: ${[...types].sort().join(' & ')};\n`,
  );
  return `// Generated from the workspace's modules.\ninterface DriverbenchModules {\n${members.sort().join('')}}\n`;
}
