import type { Diagnostic } from '@driverbench/protocol';

/** As compilers print it, so that terminals, editors and CI link to the place. */
export function diagnosticLine({ file, line, column, severity, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

/** Drivers that share a file each report its faults. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [diagnosticLine(each), each])).values()];
}
