/** PJLink numbers an input by its kind, then by its place among that kind. */
export const INPUTS = { vga: '11', video: '21', hdmi1: '31', hdmi2: '32', network: '51' };
export type Input = keyof typeof INPUTS;

/** By the digit in a reply to POWR. */
export const POWER_PHASES = ['off', 'on', 'cooling', 'warming'] as const;

export const ERRORS = new Map([
  ['ERR1', 'it has no such command'],
  ['ERR2', 'it has no such value'],
  ['ERR3', 'it cannot do that now, and may be off'],
  ['ERR4', 'it has a fault'],
]);

export interface ProjectorState {
  /** True from the start of warming up. */
  power?: boolean;
  phase?: (typeof POWER_PHASES)[number];
  input?: string;
  muted?: boolean;
  lampHours?: number;
  name?: string;
}
