import type { FileRole } from '@driverbench/protocol';

export const SDK_MODULE = 'driverbench/driver';
export const SDK_MODULES = [SDK_MODULE, 'driverbench/simulator', 'driverbench/spec'];

/** Why a file of one role, and the files that it imports, cannot import an entry point of the SDK. */
export function wrongEntryPoint(specifier: string, role: FileRole): string | undefined {
  if (specifier === 'driverbench/simulator' && role !== 'simulator') return 'is only for a NAME.sim.ts';
  return specifier === 'driverbench/spec' && role !== 'spec' ? 'is only for a NAME.spec.ts' : undefined;
}

/** Reasons that end a sentence starting "it". */
export const BUILT_IN = 'is a Node built-in, and drivers run in a sandbox without Node';
export const NATIVE_ADDON = 'is a native addon, and only pure JavaScript runs in the sandbox';
export const REMOTE = 'is a URL. Copy or install the code into the workspace';

/** Two letters at least, so that a Windows drive is not taken for a scheme. */
export const URL_PATTERN = /^([a-zA-Z][a-zA-Z0-9+.-]+:|\/\/)/;

/** In the order they are tried. */
export const IMPLICIT_EXTENSIONS = ['.ts', '.js', '.json'];

export function cannotImport(subject: string, reason: string): string {
  return `Cannot import ${subject}: it ${reason}.`;
}

export function namesFile(specifier: string): boolean {
  return /^(\.\.?([\\/]|$)|[\\/]|[a-zA-Z]:[\\/])/.test(specifier);
}
