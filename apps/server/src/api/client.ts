import type { Session } from '@driverbench/protocol';
import type { TokenQuotas } from '../access/token-quotas.ts';

/** A signed-in socket of either protocol, as its feeds see it. */
export interface Client {
  session: Session;
  quotas: TokenQuotas;
  /** Logs an exception that came of serving it, and closes it. No other client is affected. */
  fail(error: unknown): void;
}
