import { failureSchema } from '@driverbench/protocol';
import type { Thrown } from '@driverbench/sdk/boundary';

// Types do not hold inside a sandbox. The kernel passes on some values as a driver gave them, and a driver can
// change how any value becomes JSON.

/** Twice what a published value may have. At a few thousand levels, masking or copying one overflows the stack. */
const DEPTH_LIMIT = 128;

const { owner: ownerSchema, origin: originSchema } = failureSchema.shape;

/** Parses JSON from a sandbox. What is nested over the limit becomes `null`. */
export function parseOutput<Output>(text: string): Output {
  const output = JSON.parse(text);
  // Each level takes two brackets, so most texts need no look.
  if (text.length > 2 * DEPTH_LIMIT && typeof output === 'object') truncate(output, DEPTH_LIMIT);
  return output;
}

function truncate(container: Record<string, unknown>, levels: number): void {
  for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
    const item = container[key];
    if (typeof item !== 'object' || item === null) continue;
    if (levels > 1) truncate(item as Record<string, unknown>, levels - 1);
    else container[key] = null;
  }
}

/** A driver may put anything in the members of a `DriverError`. */
export function coerceThrown({ code, owner, message, origin, stack }: Thrown): Thrown {
  const validOrigin = originSchema.safeParse(origin).data;
  return {
    code: typeof code === 'string' || typeof code === 'number' ? String(code) : 'driver-error',
    owner: ownerSchema.safeParse(owner).data ?? 'driver',
    message: textOf(message),
    ...(validOrigin && { origin: validOrigin }),
    stack: textOf(stack),
  };
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}
