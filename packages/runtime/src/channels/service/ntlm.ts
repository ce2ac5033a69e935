import ntlm from 'httpntlm/ntlm.js';
import { refusal } from '../../core/failure.ts';
import { valuesOf, type WireHead } from '../../core/http.ts';
import type { Credentials } from '../../core/options/request-options.ts';
import { type Authenticator, parseChallenges } from './challenge.ts';

/** MS-NLMP's NTLMSSP_NEGOTIATE_EXTENDED_SESSIONSECURITY. Without it httpntlm would answer in NTLMv1. */
const EXTENDED_SECURITY = 0x80000;

/**
 * NTLMv2. It signs in a connection and not a request, so a request first goes as it is,
 * and on a connection that is signed in already that is all it takes.
 */
export class NtlmAuthenticator implements Authenticator {
  #stage: 'plain' | 'negotiating' | 'proving' = 'plain';
  #header: string | undefined;

  constructor(private readonly credentials: Credentials) {}

  get isAsking(): boolean {
    return this.#stage === 'negotiating';
  }

  authorize(): string | undefined {
    return this.#header;
  }

  answers({ status, headers, keepAlive }: WireHead): boolean {
    const { user, password, domain = '' } = this.credentials;
    const offer = parseChallenges(valuesOf(headers, 'WWW-Authenticate')).find(
      ({ scheme }) => scheme === 'ntlm',
    );
    if (this.isAsking && status < 300)
      throw failure(`took the first NTLM message, which has no body, for the request`);
    if (status !== 401 || !offer || this.#stage === 'proving') return false;

    if (this.#stage === 'plain') {
      this.#stage = 'negotiating';
      this.#header = ntlm.createType1Message({ domain });
      return true;
    }
    if (!offer.token) return false;
    if (!keepAlive)
      throw failure('closed the connection in the middle of NTLM. Turn on keep-alive on the service');
    this.#stage = 'proving';
    this.#header = ntlm.createType3Message(readChallenge(offer.token), { username: user, password, domain });
    return true;
  }
}

function readChallenge(token: string) {
  let challenge: ReturnType<typeof ntlm.parseType2Message>;
  try {
    challenge = ntlm.parseType2Message(`NTLM ${token}`, () => {});
  } catch {
    challenge = null;
  }
  if (!challenge) throw failure('sent a malformed NTLM challenge. Look at it in Traffic');
  if (challenge.targetInfo && challenge.negotiateFlags & EXTENDED_SECURITY) return challenge;
  throw failure('offers only NTLMv1, which would give the password away. Turn on NTLMv2 on the service');
}

function failure(problem: string): Error {
  return refusal('ntlm-failed', 'device', `The service ${problem}.`);
}
