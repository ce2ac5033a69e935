import { callHost } from '../boundary/host-calls.ts';
import { bytesOf } from './binary.ts';
import { type Data, toBinary } from './data.ts';

/**
 * The MD5 digest.
 * @example toHex(md5(seed + password))
 */
export function md5(data: Data): Uint8Array {
  return bytesOf(callHost('hash', 'md5', toBinary(data), null));
}

/**
 * The SHA-1 digest.
 * @example toBase64(sha1(nonce + password))
 */
export function sha1(data: Data): Uint8Array {
  return bytesOf(callHost('hash', 'sha1', toBinary(data), null));
}

/**
 * The SHA-256 digest.
 * @example toHex(sha256(toBytes(password, 'utf-8')))
 */
export function sha256(data: Data): Uint8Array {
  return bytesOf(callHost('hash', 'sha256', toBinary(data), null));
}

/**
 * The HMAC of `data` under `key`.
 * @example toHex(hmac('sha256', this.setting('key'), challenge))
 */
export function hmac(algorithm: 'md5' | 'sha1' | 'sha256', key: Data, data: Data): Uint8Array {
  return bytesOf(callHost('hash', algorithm, toBinary(data), toBinary(key)));
}

/**
 * Up to 65,536 random bytes, fit for keys and nonces.
 * @example const nonce = toHex(randomBytes(8));
 */
export function randomBytes(length: number): Uint8Array {
  return bytesOf(callHost('random', length));
}
