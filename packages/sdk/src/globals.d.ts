// The globals that the sandbox has beyond the language's own. For timers, see `this.schedule`.

/**
 * Writes to the Log panel, as `this.logger` does.
 * @example console.log('Parsed', fields);
 */
declare var console: Record<'log' | 'debug' | 'info' | 'warn' | 'error', (...values: unknown[]) => void>;

/**
 * Turns text into UTF-8. For other encodings, see `toBytes`.
 * @example new TextEncoder().encode('café')
 */
declare var TextEncoder: new () => { readonly encoding: 'utf-8'; encode(text?: string): Uint8Array };

/**
 * Turns bytes of any encoding into text. The default is UTF-8. With `stream`, a character may span two calls.
 * @example new TextDecoder('shift_jis').decode(frame.bytes)
 */
declare var TextDecoder: new (
  encoding?: string,
  options?: { fatal?: boolean; ignoreBOM?: boolean },
) => {
  readonly encoding: string;
  decode(bytes?: ArrayBuffer | ArrayBufferView, options?: { stream?: boolean }): string;
};

/**
 * Makes a deep copy, such as of a state value that you want to change and assign back.
 * @example const routes = structuredClone(this.state.routes);
 */
declare function structuredClone<Value>(value: Value): Value;

/**
 * Decodes base64 to a string with one character for each byte.
 * @example atob('YWRtaW4=') // 'admin'
 */
declare function atob(base64: string): string;

/**
 * Encodes a string with one character for each byte as base64.
 * @example btoa('admin') // 'YWRtaW4='
 */
declare function btoa(binary: string): string;

/**
 * Runs `callback` once the current code has ended.
 * @example queueMicrotask(() => this.poll());
 */
declare function queueMicrotask(callback: () => void): void;

/** The modules of this workspace by generic name, for `this.system.get`. Driverbench fills it in. */
// biome-ignore lint/suspicious/noEmptyInterface: generated declarations merge into it.
interface DriverbenchModules {}
