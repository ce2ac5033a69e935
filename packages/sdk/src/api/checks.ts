import { DriverError } from '../boundary/driver-error.ts';

function refuse(name: string, rule: string, value: unknown): never {
  const shown = typeof value === 'number' ? value : JSON.stringify(value);
  throw new DriverError('invalid-arguments', `${name} must be ${rule}, but it is ${shown}.`, 'caller');
}

/**
 * Gives back a number that is within a range. Anything else throws an error that names it.
 * @example this.send(`PAN ${checkNumber('pan', pan, -170, 170)}\r`);
 */
export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  return refuse(name, `a number from ${min} to ${max}`, value);
}

/**
 * Gives back a whole number that is within a range. Anything else throws an error that names it.
 * @example this.send([0x12, checkInteger('level', level, 0, 100)]);
 */
export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  return refuse(name, `a whole number from ${min} to ${max}`, value);
}

/**
 * Gives what a table has for a choice. Any other choice throws an error that lists those that there are.
 * @example checkChoice('input', 'hdmi', { vga: 0x14, hdmi: 0x21 }) // 0x21
 */
export function checkChoice<Value>(name: string, choice: unknown, table: Record<string, Value>): Value {
  if (typeof choice === 'string' && Object.hasOwn(table, choice)) return table[choice] as Value;
  return refuse(name, `one of ${Object.keys(table).join(', ')}`, choice);
}

/**
 * Keeps a number within a range.
 * @example clamp(120, 0, 100) // 100
 */
export function clamp(value: number, min: number, max: number): number {
  if (min > max) throw new RangeError(`clamp: the minimum, ${min}, is above the maximum, ${max}.`);
  return Math.min(Math.max(value, min), max);
}
