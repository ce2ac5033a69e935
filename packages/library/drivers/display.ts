import { DriverError, type Schedule } from 'driverbench/driver';

/** No display has them all. A driver refuses those that its display lacks. */
export type Input =
  'hdmi1' | 'hdmi2' | 'hdmi3' | 'hdmi4' | 'displayPort' | 'dvi' | 'vga' | 'video' | 'network';

/** What every display can do, so that logic runs any mix of them. */
export interface Display {
  /** Resolves once the display has got there, and will take other commands. */
  power(on?: boolean): Promise<void>;
  input(input: Input): Promise<void>;
  /** Picture and sound together. */
  mute(muted?: boolean): Promise<void>;
  refresh(): Promise<void>;
}

/** A key is missing until the display has told of it. */
export interface DisplayState {
  /** True from the start of warming up. */
  power?: boolean;
  /** An `Input`, or the display's own code for any other. */
  input?: string;
  /** Whether the picture is blank. */
  muted?: boolean;
}

export function inputWithCode<Code>(code: Code, inputs: Record<string, Code>): string {
  return Object.keys(inputs).find((input) => inputs[input] === code) ?? String(code);
}

/** In seconds. A lamp can take a minute and a half to cool. */
const SWITCH_TIMEOUT = 120;

/** Refreshes a display now, and then once a second while it warms up or cools down. */
export async function refreshUntil(display: Display, schedule: Schedule, done: () => boolean) {
  for (let waited = 0; waited < SWITCH_TIMEOUT; waited++) {
    // Some drop off the network as they switch.
    const answered = await display.refresh().then(
      () => true,
      () => false,
    );
    if (answered && done()) return;
    await schedule.wait('1s');
  }
  throw new DriverError(
    'timeout',
    `The display has not switched after ${SWITCH_TIMEOUT} s.`,
    'device',
  );
}
