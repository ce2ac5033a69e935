import type { ServeFlags } from '../serve-command.ts';
import { isLoopback } from './origin-policy.ts';

/** The limit on failed sign-ins never refuses a valid token, so only a token's length keeps it from being guessed. */
const SAFE_TOKEN_LENGTH = 20;

/** What is unsafe about the way that the server can be reached. */
export function exposureWarnings({
  host,
  tlsCert,
  publicUrl,
  token,
}: Pick<ServeFlags, 'host' | 'tlsCert' | 'publicUrl' | 'token'>): string[] {
  if (isLoopback(host) && publicUrl === undefined) return [];
  const warnings: string[] = [];
  if (!(publicUrl?.startsWith('https:') ?? tlsCert)) {
    warnings.push(
      `Serving ${publicUrl ?? host} without TLS: anyone who sees a token can use it. Give --tls-cert and --tls-key, or the https --public-url of a reverse proxy.`,
    );
  }
  if (token !== undefined && token.length < SAFE_TOKEN_LENGTH)
    warnings.push(`The token is short enough to guess. Use ${SAFE_TOKEN_LENGTH} random characters or more.`);
  return warnings;
}
