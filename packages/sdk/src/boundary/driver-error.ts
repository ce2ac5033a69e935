/** Whose fault a `DriverError` is. */
export type ErrorOwner = 'driver' | 'device' | 'configuration' | 'runtime' | 'caller';

/** The call in which another module failed. */
export interface ErrorOrigin {
  /** The module's id. */
  module: string;
  /** The method that was called. */
  method: string;
  /** Where in that module's driver the error was thrown, if that is known. */
  source?: { file: string; line: number; column: number } | undefined;
}

/**
 * An error with a stable `code`. A failed `send` rejects with one. Throw your own to give callers a code.
 * @example
 * try {
 *   await this.send('PING\r');
 * } catch (error) {
 *   if (error instanceof DriverError && error.code === 'timeout') this.disconnect();
 * }
 */
export class DriverError extends Error {
  /** Always `'DriverError'`. */
  override name = 'DriverError';
  /** The call that failed, when the error came from another module. */
  origin?: ErrorOrigin | undefined;

  /**
   * Makes an error to throw.
   * @example throw new DriverError('lamp-failed', 'The lamp did not strike.', 'device');
   */
  constructor(
    /** A short name for the kind of failure, such as `'timeout'`. Test this, not the message. */
    readonly code: string,
    message: string,
    /** Whose fault it is. Default `'driver'`. */
    readonly owner: ErrorOwner = 'driver',
  ) {
    super(message);
  }
}
