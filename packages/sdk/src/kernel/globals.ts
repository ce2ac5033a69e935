import type { Logger } from '../api/logger.ts';
import { callHost } from '../boundary/host-calls.ts';
import { fromBase64, toBase64 } from '../bytes/base64.ts';
import { toBytes, toText } from '../bytes/data.ts';
import { deepCopy } from './deep-values.ts';
import { TrackedPromise } from './tracked-promise.ts';

/** Supplies what `globals.d.ts` declares. */
export function installGlobals(logger: Logger): void {
  Object.assign(globalThis, {
    Promise: TrackedPromise,
    console: { ...logger, log: logger.info },
    structuredClone: (value: unknown) => deepCopy(value),
    atob: (base64: string) => toText(fromBase64(base64)),
    btoa: (binary: string) => toBase64(binary),
    queueMicrotask: (callback: () => void) => void Promise.resolve().then(callback),

    TextEncoder: class TextEncoder {
      readonly encoding = 'utf-8';

      encode(text = ''): Uint8Array {
        return toBytes(text, this.encoding);
      }
    },

    TextDecoder: class TextDecoder {
      constructor(readonly encoding = 'utf-8') {}

      decode(bytes: ArrayBuffer | ArrayBufferView = new ArrayBuffer(0)): string {
        const view = ArrayBuffer.isView(bytes)
          ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
          : new Uint8Array(bytes);
        return toText(view, this.encoding);
      }
    },
  });
}

/** Makes `Date` and `Math.random` follow the module's clock and randomness, which a spec controls. */
export function installVirtualGlobals(): void {
  const RealDate = Date;
  const now = () => callHost('now');
  RealDate.now = now;
  globalThis.Date = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (_, args, subclass) => Reflect.construct(RealDate, args.length > 0 ? args : [now()], subclass),
  });
  Math.random = () => [...callHost('random', 6)].reduce((sum, byte) => (sum + byte.charCodeAt(0)) / 256, 0);
}
