import type { IncomingMessage } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { hasRole, type Role, type Session } from '@driverbench/protocol';
import { failure } from '../failure.ts';
import type { AddressOf } from './client-address.ts';
import { type NamedTokens, OWNER } from './named-tokens.ts';
import type { SignInLimit } from './sign-in-limit.ts';
import type { Tokens } from './token-store.ts';

/** How soon a token that another process revoked loses its connections. */
const REVIEW_MS = 500;

export interface SignIn {
  token: string;
  session: Session;
}

interface Visit extends SignIn {
  eject(): void;
}

export function requireRole({ name, role }: Session, needed: Role): void {
  if (hasRole(role, needed)) return;
  throw failure(
    'caller',
    'forbidden',
    `This needs the role of ${needed}, and the token "${name}" has that of ${role}.`,
  );
}

/** Says whose a token is, and ends the connections of one that is revoked. */
export class Gate {
  private readonly visits = new Set<Visit>();
  private readonly timer = setInterval(() => void this.review(), REVIEW_MS).unref();

  constructor(
    private readonly owner: Tokens,
    readonly named: NamedTokens,
    private readonly limit: SignInLimit,
    private readonly addressOf: AddressOf,
  ) {}

  /** Takes the first valid token of those that a request offers. Throws `unauthorized` or `sign-in-limit`. */
  async signIn(request: IncomingMessage, tokens: string[]): Promise<SignIn> {
    const address = this.addressOf(request);
    for (const token of tokens) {
      const session = await this.identify(token);
      if (session) return { token, session };
    }
    const message = 'Send "Authorization: Bearer TOKEN", with a named token or the one from the sign-in URL.';
    throw (
      (tokens.length > 0 && this.limit.fail(address, tokens.join())) ||
      failure('caller', 'unauthorized', message)
    );
  }

  /** Keeps an eye on a lasting connection, until the function that it gives is called. */
  admit(visit: Visit): () => void {
    this.visits.add(visit);
    return () => this.visits.delete(visit);
  }

  async revoke(name: string): Promise<void> {
    await this.named.revoke(name);
    await this.review();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
  }

  private async identify(token: string): Promise<Session | undefined> {
    return this.owner.accepts(token) ? OWNER : this.named.identify(token);
  }

  private async review(): Promise<void> {
    const sessions = new Map<string, Session | undefined>();
    for (const { token, session, eject } of [...this.visits]) {
      // A disk that fails for a moment must not sign every panel out.
      if (!sessions.has(token)) sessions.set(token, await this.identify(token).catch(() => session));
      if (!isDeepStrictEqual(sessions.get(token), session)) eject();
    }
  }
}
