import type { Json } from '@driverbench/protocol';

/** What the audit log keeps of an argument: a string or a number may be a password. */
export function outline(argument: Json): boolean | string {
  if (typeof argument === 'boolean') return argument;
  if (argument === null) return 'null';
  return Array.isArray(argument) ? 'array' : typeof argument;
}
