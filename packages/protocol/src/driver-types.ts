/**
 * The `compilerOptions` under which drivers are checked, in the editor and on the server alike.
 * `noLib` is set because the SDK's declarations bring a standard library that matches the sandbox.
 */
export const driverCompilerOptions = {
  target: 'ES2023',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  strict: true,
  noLib: true,
  noEmit: true,
  skipLibCheck: true,
  esModuleInterop: true,
  resolveJsonModule: true,
  allowImportingTsExtensions: true,
  types: [],
} as const;

/**
 * The SDK's declaration files, by the path they would have in a workspace, such as
 * `node_modules/driverbench/driver.d.ts`. Each is a root file of the program.
 */
export type Declarations = Record<string, string>;
