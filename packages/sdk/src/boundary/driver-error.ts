/** Whose fault a failure is. */
export type ErrorOwner = 'driver' | 'device' | 'configuration' | 'runtime' | 'caller';

/** The call in which another module failed. */
export interface ErrorOrigin {
  /** The module's id. */
  module: string;
  method: string;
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
  override name = 'DriverError';
  /** Present when the error came from another module. */
  origin?: ErrorOrigin | undefined;

  constructor(
    readonly code: string,
    message: string,
    readonly owner: ErrorOwner = 'driver',
  ) {
    super(message);
  }
}
