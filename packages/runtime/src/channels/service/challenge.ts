import type { WireHead, WireRequest } from '../../core/http.ts';

/** One way in which a server offers to let a client sign in. */
export interface Challenge {
  /** In lower case. */
  scheme: string;
  /** What follows the scheme when that is not parameters, such as NTLM's base64. */
  token?: string | undefined;
  /** By lower-case name. */
  parameters: Map<string, string>;
}

/** The text between commas that are not in quotes. */
const ITEM = /(?:"(?:[^"\\]|\\.)*"|[^,"])+/g;
const SCHEME = /^([\w-]+)(?:$|\s+(?![\s=])(.*))/;
const TOKEN68 = /^[\w.~+/-]+=*$/;
/** Some devices leave out the commas between parameters. */
const PARAMETER = /(?<![\w*-])([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*))/g;

/** Reads WWW-Authenticate headers, each of which may hold several challenges (RFC 9110, section 11.6.1). */
export function parseChallenges(headers: string[]): Challenge[] {
  const challenges: Challenge[] = [];
  for (const item of headers.flatMap((header) => header.match(ITEM) ?? [])) {
    const [, scheme, rest = ''] = SCHEME.exec(item.trim()) ?? [];
    const token = TOKEN68.exec(rest)?.[0];
    if (scheme) challenges.push({ scheme: scheme.toLowerCase(), token, parameters: new Map() });
    if (token) continue;
    for (const [name, value] of parseParameters(scheme ? rest : item))
      challenges.at(-1)?.parameters.set(name, value);
  }
  return challenges;
}

export function parseParameters(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(PARAMETER)].map(([, name = '', quoted, bare = '']) => [
      name.toLowerCase(),
      quoted?.replace(/\\(.)/g, '$1') ?? bare,
    ]),
  );
}

export type SignedParts = Pick<WireRequest, 'verb' | 'body'> & { path: string };

/** One request's side of a challenge-response scheme, at one address. It answers a bounded number of times. */
export interface Authenticator {
  /** True when the next leg only asks for a challenge, so that its body would be wasted. */
  readonly isAsking: boolean;
  /** The Authorization header of the next leg, if it has one. */
  authorize(request: SignedParts): string | undefined;
  /** Whether `response` calls for another leg. */
  answers(response: WireHead, request: SignedParts): boolean;
}
