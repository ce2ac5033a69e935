import type { ChannelHost } from '../module/channel.ts';
import type { QueuedRequest } from './queued-request.ts';
import { loginsIn } from './request-headers.ts';
import { loginIn } from './service-address.ts';

/** Each secret slows all tracing, and a driver may use one-time passwords. Headers are masked whatever they hold. */
const PASSWORD_LIMIT = 64;

/** Makes a secret of each password that a driver gives, whether or not it came from a `$` setting. */
export class PasswordWatch {
  readonly #known = new Set<string>();

  constructor(private readonly host: Pick<ChannelHost, 'maskSecrets'>) {}

  noteRequest({ path, options: { digest, ntlm, proxy, headers } }: QueuedRequest): void {
    this.note(digest, ntlm, proxy, loginIn(path), ...loginsIn(headers));
  }

  note(...logins: ({ password?: string | null | undefined } | null | undefined)[]): void {
    for (const password of logins.map((login) => login?.password)) {
      if (!password || this.#known.has(password) || this.#known.size >= PASSWORD_LIMIT) continue;
      this.#known.add(password);
      this.host.maskSecrets([password]);
    }
  }
}
