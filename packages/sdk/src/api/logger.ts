/**
 * Writes to the Log panel, with a link to the line.
 * @example this.logger.warn('Unknown reply', frame.hex);
 */
export interface Logger {
  debug(...values: unknown[]): void;
  info(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
}
