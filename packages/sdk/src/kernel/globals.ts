import type { Logger } from '../api/logger.ts';
import { callHost } from '../boundary/host-calls.ts';
import { fromBase64, toBase64 } from '../bytes/base64.ts';
import { toBytes, toText } from '../bytes/data.ts';
import { deepCopy } from './deep-values.ts';
import { callBuiltIn, correctStandardLibrary, setClock } from './standard-library.ts';
import { TrackedPromise } from './tracked-promise.ts';

/** Supplies what `globals.d.ts` declares. */
export function installGlobals(logger: Logger): void {
  Object.assign(globalThis, {
    Promise: TrackedPromise,
    console: { ...logger, log: logger.info },
    structuredClone: (value: unknown) => deepCopy(value),
    atob: (base64: string) => toText(fromBase64(`${base64}`)),
    btoa: (binary: string) => toBase64(`${binary}`),
    queueMicrotask: (callback: () => void) => void Promise.resolve().then(callback),
    TextEncoder,
    TextDecoder,
  });
  Object.defineProperty(TrackedPromise, 'name', { value: 'Promise' });
  correctStandardLibrary();
}

/** Makes `Date` and `Math.random` follow the module's clock and randomness, which a spec controls. */
export function installVirtualGlobals(): void {
  setClock(() => callHost('now'));
  Math.random = () => [...callHost('random', 6)].reduce((sum, byte) => (sum + byte.charCodeAt(0)) / 256, 0);
}

class TextEncoder {
  readonly encoding = 'utf-8';

  encode(text = ''): Uint8Array {
    return toBytes(`${text}`.replace(/\p{Surrogate}/gu, '\ufffd'), this.encoding);
  }
}

class TextDecoder {
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  /** The bytes of a character that is not yet whole. */
  #unread = '';
  #isAtStart = true;

  constructor(
    readonly encoding = 'utf-8',
    options?: { fatal?: boolean; ignoreBOM?: boolean },
  ) {
    this.fatal = Boolean(options?.fatal);
    this.ignoreBOM = Boolean(options?.ignoreBOM);
  }

  decode(bytes: ArrayBuffer | ArrayBufferView = new ArrayBuffer(0), options?: { stream?: boolean }): string {
    const view = ArrayBuffer.isView(bytes)
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes);
    const { encoding, fatal } = this;
    const stream = Boolean(options?.stream);
    const binary = this.#unread + toText(view);
    this.#unread = '';
    // `toText` knows more encodings than Node's decoder, but neither option.
    const { text, unread } =
      fatal || stream
        ? callBuiltIn('decodeText', binary, encoding, { fatal, stream })
        : { text: toText(binary, encoding), unread: 0 };

    const hasMark = this.#isAtStart && !this.ignoreBOM && text.startsWith('\ufeff');
    this.#unread = binary.slice(binary.length - unread);
    this.#isAtStart = !stream || (this.#isAtStart && text === '');
    return hasMark ? text.slice(1) : text;
  }
}
