import { isDeepStrictEqual } from 'node:util';
import type { Session } from '@driverbench/protocol';
import { type NamedTokens, OWNER } from './named-tokens.ts';
import type { Tokens } from './token-store.ts';

/** How soon a token that another process revoked loses its connections. */
const REVIEW_MS = 500;

interface Visit {
  token: string;
  session: Session;
  eject(): void;
}

/** Says whose a token is, and ends the connections of one that is revoked. */
export class Gate {
  private readonly visits = new Set<Visit>();
  private readonly timer = setInterval(() => void this.review(), REVIEW_MS).unref();

  constructor(
    private readonly owner: Tokens,
    readonly named: NamedTokens,
  ) {}

  async identify(token: string): Promise<Session | undefined> {
    return this.owner.accepts(token) ? OWNER : this.named.identify(token);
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

  private async review(): Promise<void> {
    const sessions = new Map<string, Session | undefined>();
    for (const { token, session, eject } of [...this.visits]) {
      // A disk that fails for a moment must not sign every panel out.
      if (!sessions.has(token)) sessions.set(token, await this.identify(token).catch(() => session));
      if (!isDeepStrictEqual(sessions.get(token), session)) eject();
    }
  }
}
