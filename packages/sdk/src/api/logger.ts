/**
 * Writes to the Log panel, with a link to the line. Objects are shown as JSON, and bytes as hex.
 * @example this.logger.warn('Unknown reply', frame.hex);
 */
export interface Logger {
  /**
   * Logs detail that helps while you work on the driver.
   * @example this.logger.debug('Parsed', fields);
   */
  debug(...values: unknown[]): void;
  /**
   * Logs a normal event.
   * @example this.logger.info('Signed in as', user);
   */
  info(...values: unknown[]): void;
  /**
   * Logs something unexpected that the driver can work around.
   * @example this.logger.warn('Unknown reply', frame.hex);
   */
  warn(...values: unknown[]): void;
  /**
   * Logs a failure that someone should look into.
   * @example this.logger.error('The device refused the password.');
   */
  error(...values: unknown[]): void;
}
