import type { WireRequest, WireResponse } from '../http/http.ts';

export type SignedParts = Pick<WireRequest, 'verb' | 'body'> & { path: string };

/** One request's side of a challenge-response scheme, at one address. It answers a bounded number of times. */
export interface Authenticator {
  /** True when the next leg only asks for a challenge, so that its body would be wasted. */
  readonly isAsking: boolean;
  /** The Authorization header of the next leg, if it has one. */
  authorize(request: SignedParts): string | undefined;
  /** Whether `response` calls for another leg. */
  answers(response: WireResponse, request: SignedParts): boolean;
}
