export type CancelTimer = () => void;

/** The runtime's only source of time. Tests put a virtual one in its place. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** With a delay of 0, `action` runs once other modules and sockets have had their turn. */
  after(milliseconds: number, action: () => void): CancelTimer;
}

/** `setTimeout` fires at once when it is given more than this: about 25 days. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),

  after(milliseconds, action) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(action);
      return () => clearImmediate(immediate);
    }
    let timeout: NodeJS.Timeout;
    const wait = (left: number) => {
      timeout =
        left > LONGEST_TIMEOUT
          ? setTimeout(wait, LONGEST_TIMEOUT, left - LONGEST_TIMEOUT)
          : setTimeout(action, left);
    };
    wait(milliseconds);
    return () => clearTimeout(timeout);
  },
};
