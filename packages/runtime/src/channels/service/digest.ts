import { createHash } from 'node:crypto';
import { binaryOf } from '../../core/encoding.ts';
import { valuesOf, type WireHead } from '../../core/http.ts';
import type { Credentials } from '../../core/options/request-options.ts';
import {
  type Authenticator,
  type Challenge,
  parseChallenges,
  parseParameters,
  type SignedParts,
} from './challenge.ts';

const HASHES = new Map([
  ['md5', 'md5'],
  ['sha-256', 'sha256'],
  ['sha-512-256', 'sha512-256'],
]);
/** How many challenges one request answers: the first, and then those that say that its nonce was stale. */
const ANSWER_LIMIT = 3;

/** A challenge that is answered again and again, so that a request costs one round trip. */
export interface DigestSession {
  parameters: Challenge['parameters'];
  /** One for the life of the nonce, as the -sess algorithms need. */
  cnonce: string;
  count: number;
}

export interface DigestContext {
  /** By origin. */
  sessions: Map<string, DigestSession>;
  origin: string;
  newCnonce(): string;
}

/** RFC 7616. */
export class DigestAuthenticator implements Authenticator {
  readonly isAsking = false;
  #answered = 0;

  constructor(
    private readonly credentials: Credentials,
    private readonly context: DigestContext,
  ) {}

  authorize(request: SignedParts): string | undefined {
    const session = this.context.sessions.get(this.context.origin);
    if (!session || !canAnswer(session.parameters, request)) return undefined;
    session.count++;
    return digestAuthorization(session, this.credentials, request);
  }

  answers({ status, headers }: WireHead, request: SignedParts): boolean {
    const { sessions, origin, newCnonce } = this.context;
    const start = (parameters: DigestSession['parameters']) =>
      sessions.set(origin, { parameters, cnonce: newCnonce(), count: 0 });

    if (status !== 401) {
      const next = parseParameters(valuesOf(headers, 'Authentication-Info').join()).get('nextnonce');
      const current = sessions.get(origin)?.parameters;
      if (next && current && next !== current.get('nonce')) start(new Map(current).set('nonce', next));
      return false;
    }

    // A server lists its challenges in the order that it prefers them.
    const parameters = parseChallenges(valuesOf(headers, 'WWW-Authenticate')).find(
      (challenge) => challenge.scheme === 'digest' && canAnswer(challenge.parameters, request),
    )?.parameters;
    const isStale = parameters?.get('stale')?.toLowerCase() === 'true';
    if (!parameters || this.#answered >= (isStale ? ANSWER_LIMIT : 1)) {
      sessions.delete(origin);
      return false;
    }
    this.#answered++;
    start(parameters);
    return true;
  }
}

function digestAuthorization(
  { parameters, cnonce, count }: DigestSession,
  credentials: Credentials,
  request: SignedParts,
): string {
  const { realm = '', nonce = '', algorithm, opaque, userhash, charset } = Object.fromEntries(parameters);
  // Headers are read and written with one character for each byte, so the credentials are put that way too.
  const user = binaryOf(Buffer.from(credentials.user));
  const password = binaryOf(Buffer.from(credentials.password));
  const hash = (...parts: string[]) =>
    createHash(hashOf(parameters) as string)
      .update(parts.join(':'), 'latin1')
      .digest('hex');

  const qop = qopOf(parameters, request);
  const nc = count.toString(16).padStart(8, '0');
  const isSession = /-sess$/i.test(algorithm ?? '');
  const key = hash(user, realm, password);
  const secret = isSession ? hash(key, nonce, cnonce) : key;
  const content = qop === 'auth-int' ? [hash(request.body ? binaryOf(request.body as Uint8Array) : '')] : [];
  const subject = hash(request.verb, request.path, ...content);
  const response = qop ? hash(secret, nonce, nc, cnonce, qop, subject) : hash(secret, nonce, subject);

  const hidesUser = userhash?.toLowerCase() === 'true';
  const isExtended = !hidesUser && charset?.toLowerCase() === 'utf-8' && /[^ -~]/.test(user);
  const fields = [
    isExtended
      ? `username*=UTF-8''${user.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)}`
      : `username=${quoted(hidesUser ? hash(user, realm) : user)}`,
    `realm=${quoted(realm)}`,
    `nonce=${quoted(nonce)}`,
    `uri=${quoted(request.path)}`,
    // Section 3.4: algorithm, qop and nc must not be quoted.
    algorithm && `algorithm=${algorithm}`,
    qop && `qop=${qop}, nc=${nc}`,
    (qop || isSession) && `cnonce=${quoted(cnonce)}`,
    `response=${quoted(response)}`,
    opaque !== undefined && `opaque=${quoted(opaque)}`,
    hidesUser && 'userhash=true',
  ];
  return `Digest ${fields.filter(Boolean).join(', ')}`;
}

function canAnswer(parameters: DigestSession['parameters'], request: SignedParts): boolean {
  const fitsHeader = [...parameters.values()].every((value) => !/[\0-\x1f\x7f]/.test(value));
  const hasQop = !parameters.get('qop') || qopOf(parameters, request) !== undefined;
  return parameters.has('nonce') && hashOf(parameters) !== undefined && hasQop && fitsHeader;
}

function hashOf(parameters: DigestSession['parameters']): string | undefined {
  return HASHES.get((parameters.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, ''));
}

/** `auth-int` hashes the body, which a streamed file is not at hand for. */
function qopOf(parameters: DigestSession['parameters'], { body }: SignedParts): string | undefined {
  const offered =
    parameters
      .get('qop')
      ?.toLowerCase()
      .match(/[\w-]+/g) ?? ([] as string[]);
  const usable = !body || body instanceof Uint8Array ? ['auth', 'auth-int'] : ['auth'];
  return usable.find((qop) => offered.includes(qop));
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
