/** A URI, cut on each side of the password in its `user:password@`. */
export interface UriParts {
  before: string;
  /** As it is written, percent-encoded or not. */
  password: string;
  after: string;
}

/**
 * Finds the password in a URI of any scheme, where a URL parser would. A URI that cannot be used as it stands, as
 * when its password has a bare `/`, `?` or `#`, is taken to have a password up to its last `@`.
 */
export function splitAtPassword(uri: string): UriParts | undefined {
  const start = /^\s*(?:[a-z][a-z\d+.-]*:[/\\]+)?/i.exec(uri)?.[0].length ?? 0;
  const rest = uri.slice(start);
  const [authority = ''] = rest.split(/[/?#\\]/, 1);
  // A service's address takes no query, but a WebSocket's may.
  const refused = /^\s*http/i.test(uri) ? /[?#]/ : /#/;
  const isUsable = URL.canParse(`http://${authority}`) && !refused.test(rest);
  const end = (isUsable ? authority : rest).lastIndexOf('@');
  const colon = rest.indexOf(':');
  if (colon < 0 || end <= colon + 1) return undefined;
  return {
    before: uri.slice(0, start + colon + 1),
    password: rest.slice(colon + 1, end),
    after: rest.slice(end),
  };
}
