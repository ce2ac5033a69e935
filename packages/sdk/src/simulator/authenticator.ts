import { toBase64 } from '../bytes/base64.ts';
import { toBytes, toHex } from '../bytes/data.ts';
import { md5, sha256 } from '../bytes/hashes.ts';
import type { Login } from './http-api.ts';
import type { ReceivedRequest } from './http-messages.ts';

const HASHES = { MD5: md5, 'SHA-256': sha256 };

/** The device's side of Basic (RFC 7617) and Digest (RFC 7616) authentication. */
export class Authenticator {
  readonly #login: Required<Login>;
  /** It is the same for every version, so that a reload does not sign the driver out. */
  readonly #nonce: string;

  constructor({ realm = 'Simulator', algorithm = 'MD5', ...login }: Login) {
    if (login.scheme !== 'basic' && login.scheme !== 'digest')
      throw new TypeError("requireLogin needs a scheme: 'basic' or 'digest'.");
    if (!Object.hasOwn(HASHES, algorithm)) throw new TypeError("The algorithm is 'MD5' or 'SHA-256'.");
    for (const key of ['user', 'password'] as const) {
      if (typeof login[key] !== 'string')
        throw new TypeError(`requireLogin needs a ${key}. If it is a setting, give the module that setting.`);
    }
    this.#login = { ...login, realm, algorithm };
    this.#nonce = this.#hash(realm).slice(0, 32);
  }

  get challenge(): string {
    const { scheme, realm, algorithm } = this.#login;
    return scheme === 'basic'
      ? `Basic realm="${realm}"`
      : `Digest realm="${realm}", nonce="${this.#nonce}", algorithm=${algorithm}, qop="auth"`;
  }

  accepts({ verb, target, headers }: ReceivedRequest): boolean {
    const { scheme, user, password, realm } = this.#login;
    const [, given = '', credentials = ''] = /^(\S+) +(.*)$/.exec(headers.authorization ?? '') ?? [];
    if (given.toLowerCase() !== scheme) return false;
    if (scheme === 'basic') return credentials === toBase64(toBytes(`${user}:${password}`, 'utf-8'));

    const { nc, cnonce, response } = Object.fromEntries(
      Array.from(credentials.matchAll(/(\w+)=(?:"([^"]*)"|([^\s,]*))/g), ([, name, quoted, bare]) => [
        name,
        quoted ?? bare,
      ]),
    );
    const secret = this.#hash(user, realm, password);
    return response === this.#hash(secret, this.#nonce, nc, cnonce, 'auth', this.#hash(verb, target));
  }

  #hash(...parts: string[]): string {
    return toHex(HASHES[this.#login.algorithm](toBytes(parts.join(':'), 'utf-8')));
  }
}
