import { type DisplayState, inputWithCode } from './display';

/**
 * PJLink numbers an input by its kind, then by its place among that kind. Which digital socket is
 * which differs by model, so a module's `inputs` setting goes over these, as in
 * `{ "hdmi1": "32", "dvi": "31" }`.
 */
export const INPUTS = { vga: '11', video: '21', hdmi1: '31', hdmi2: '32', network: '51' };

/** By the digit in a reply to POWR. */
const POWER_PHASES = ['off', 'on', 'cooling', 'warming'] as const;

/** A reply to ERST has a digit for each: 0 is well, 1 a warning and 2 an error. */
const PARTS = ['fan', 'lamp', 'temperature', 'cover', 'filter', 'other'];

export const ERRORS = new Map([
  ['ERR1', 'it has no such command'],
  ['ERR2', 'it has no such value'],
  ['ERR3', 'it cannot do that now, and may be off'],
  ['ERR4', 'it has a fault'],
]);

export interface ProjectorState extends DisplayState {
  phase?: (typeof POWER_PHASES)[number];
  /** Of the first lamp. A laser projector may have none. */
  lampHours?: number;
  name?: string;
  /** The parts that need attention soon, such as `filter`. */
  warnings?: string[];
  /** The parts that have failed. */
  errors?: string[];
}

/** What a reply tells of the projector. */
export function stateIn(
  name: string,
  value: string,
  inputs: Record<string, string>,
): ProjectorState {
  if (value === 'OK' || ERRORS.has(value)) return {};
  const partsAt = (digit: string) => PARTS.filter((_, index) => value[index] === digit);
  switch (name) {
    case 'POWR':
      return { power: value === '1' || value === '3', phase: POWER_PHASES[Number(value)] };
    case 'INPT':
      return { input: inputWithCode(value, inputs) };
    case 'AVMT':
      return { muted: value === '31' || value === '11' };
    case 'ERST':
      return { warnings: partsAt('1'), errors: partsAt('2') };
    case 'LAMP':
      return { lampHours: Number.parseInt(value, 10) };
    case 'NAME':
      return { name: value };
    default:
      return {};
  }
}
