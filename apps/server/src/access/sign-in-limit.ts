import type { FailureError } from '@driverbench/protocol';
import { failure } from '../core/failure.ts';
import { MAX_FAILED_SIGN_INS, SIGN_IN_WINDOW_MS } from '../core/limits.ts';
import { hashOf } from './owner-tokens.ts';

/** Beyond this many, the address that failed first is forgotten. */
const REMEMBERED_ADDRESSES = 10_000;

/**
 * Counts the different wrong tokens that each address has sent. A client that keeps trying one revoked token counts
 * once. A valid token never comes here, so nobody can be locked out.
 */
export class SignInLimit {
  private readonly windows = new Map<string, { start: number; hashes: Set<string>; reported: boolean }>();

  /** @param onExceeded Called once for an address in each window. */
  constructor(
    private readonly onExceeded: (address: string) => void,
    private readonly now = () => performance.now(),
  ) {}

  /** Notes a wrong token, and gives the refusal if it is one too many. */
  fail(address: string, token: string): FailureError | undefined {
    const window = this.windowOf(address);
    const hash = hashOf(token).toString('base64');
    if (window.hashes.size < MAX_FAILED_SIGN_INS) window.hashes.add(hash);
    if (window.hashes.has(hash)) return undefined;

    if (!window.reported) this.onExceeded(address);
    window.reported = true;
    const message = `This address is over the limit of ${MAX_FAILED_SIGN_INS} failed sign-ins in ${SIGN_IN_WINDOW_MS / 1000} s. A valid token still works.`;
    return failure('caller', 'sign-in-limit', message);
  }

  private windowOf(address: string) {
    const start = this.now();
    const current = this.windows.get(address);
    if (current && start - current.start < SIGN_IN_WINDOW_MS) return current;

    this.windows.delete(address);
    const [oldest = ''] = this.windows.keys();
    if (this.windows.size >= REMEMBERED_ADDRESSES) this.windows.delete(oldest);
    const window = { start, hashes: new Set<string>(), reported: false };
    this.windows.set(address, window);
    return window;
  }
}
