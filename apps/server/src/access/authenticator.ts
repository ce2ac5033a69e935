import type { IncomingMessage } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { hasRole, type Role, type Session } from '@driverbench/protocol';
import { failure } from '../core/failure.ts';
import type { AddressOf } from './client-address.ts';
import { type NamedTokens, OWNER } from './named-tokens.ts';
import type { OwnerTokens } from './owner-tokens.ts';
import type { SignInLimit } from './sign-in-limit.ts';
import { TokenQuotas } from './token-quotas.ts';

/** How soon a token that another process revoked loses its connections. */
const RECHECK_MS = 500;

export interface SignIn {
  token: string;
  session: Session;
  quotas: TokenQuotas;
}

interface OpenConnection extends SignIn {
  disconnect(): void;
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
export class Authenticator {
  private readonly connections = new Set<OpenConnection>();
  /** By the token's name. */
  private readonly quotas = new Map<string, TokenQuotas>();
  private readonly timer = setInterval(() => void this.disconnectRevoked(), RECHECK_MS).unref();

  constructor(
    private readonly owner: OwnerTokens,
    readonly named: NamedTokens,
    private readonly limit: SignInLimit,
    private readonly addressOf: AddressOf,
  ) {}

  /** Takes the first valid token of those that a request offers. Throws `unauthorized` or `sign-in-limit`. */
  async signIn(request: IncomingMessage, tokens: string[]): Promise<SignIn> {
    const address = this.addressOf(request);
    for (const token of tokens) {
      const session = await this.identify(token);
      if (session) return { token, session, quotas: this.quotasOf(session) };
    }
    const message = 'Send "Authorization: Bearer TOKEN", with a named token or the one from the sign-in URL.';
    throw (
      (tokens.length > 0 && this.limit.fail(address, tokens.join())) ||
      failure('caller', 'unauthorized', message)
    );
  }

  /** Has a connection closed if its token is revoked. Gives the function to call once it has closed. */
  track(connection: OpenConnection): () => void {
    this.connections.add(connection);
    return () => this.connections.delete(connection);
  }

  async revoke(name: string): Promise<void> {
    await this.named.revoke(name);
    await this.disconnectRevoked();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
  }

  private quotasOf({ name }: Session): TokenQuotas {
    const quotas = this.quotas.get(name) ?? new TokenQuotas();
    this.quotas.set(name, quotas);
    return quotas;
  }

  private async identify(token: string): Promise<Session | undefined> {
    return this.owner.accepts(token) ? OWNER : this.named.identify(token);
  }

  private async disconnectRevoked(): Promise<void> {
    const sessions = new Map<string, Session | undefined>();
    for (const { token, session, disconnect } of [...this.connections]) {
      // A disk that fails for a moment must not sign every client out.
      if (!sessions.has(token)) sessions.set(token, await this.identify(token).catch(() => session));
      if (!isDeepStrictEqual(sessions.get(token), session)) disconnect();
    }
  }
}
