import type { CompiledDriver, Failure, SourceLocation } from '@driverbench/protocol';
import type { Thrown } from '@driverbench/sdk/boundary';
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';

export type StackFrame = SourceLocation & { name: string };

/** A replaced version's code can still run for a while. */
const VERSIONS_KEPT = 8;
const FRAME_LIMIT = 20;
const FRAME = /at (?:(.*) \()?driver-(\d+)\.js:(\d+):(\d+)/g;

export function bundleName(version: number): string {
  return `driver-${version}.js`;
}

/** The wrapper takes the first line, so the bundle's line N is the script's N + 1. */
export function wrapBundle(code: string): string {
  return `(function (module, exports, require) { 'use strict';\n${code}\n})`;
}

/** Modules of one driver share its parsed map. */
const parsed = new WeakMap<CompiledDriver, TraceMap>();

/** Turns places in a module's bundles into places in the workspace. */
export class SourceMaps {
  readonly #drivers = new Map<number, CompiledDriver>();

  add(version: number, driver: CompiledDriver): void {
    this.#drivers.set(version, driver);
    this.#drivers.delete(version - VERSIONS_KEPT);
  }

  /** The frames of a QuickJS stack that lie in a driver's files, innermost first. */
  frames(stack: string): StackFrame[] {
    const frames: StackFrame[] = [];
    for (const [, name = '', version, line, column] of stack.matchAll(FRAME)) {
      const location = this.#locate(Number(version), Number(line) - 1, Number(column) - 1);
      if (location && frames.push({ ...location, name }) === FRAME_LIMIT) break;
    }
    return frames;
  }

  /** The innermost line of a stack that the author wrote. */
  source(stack: string): SourceLocation | undefined {
    const frame = this.frames(stack).find(({ file }) => !file.includes('node_modules/'));
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  }

  failure({ stack, ...reason }: Thrown): Failure {
    return { ...reason, source: this.source(stack) };
  }

  /** Where a static member is written. Of several, the driver's own class comes last in a bundle. */
  staticMember(version: number, member: string): SourceLocation | undefined {
    const lines = this.#drivers.get(version)?.code.split('\n') ?? [];
    const index = lines.findLastIndex((line) => line.trimStart().startsWith(`static ${member} `));
    return this.#locate(version, index + 1, lines[index]?.indexOf(member) ?? 0);
  }

  #locate(version: number, line: number, column: number): SourceLocation | undefined {
    const driver = this.#drivers.get(version);
    if (!driver || line < 1 || column < 0) return undefined;
    const map = parsed.get(driver) ?? new TraceMap(driver.sourceMap);
    parsed.set(driver, map);

    const before = originalPositionFor(map, { line, column });
    const found =
      before.source === null ? originalPositionFor(map, { line, column, bias: LEAST_UPPER_BOUND }) : before;
    return found.source === null
      ? undefined
      : { file: found.source, line: found.line, column: found.column + 1 };
  }
}
