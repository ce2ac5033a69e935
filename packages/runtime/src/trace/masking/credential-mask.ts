import type { HttpHeaders } from '@driverbench/protocol';

const CREDENTIAL = /authorization|cookie|api-?key|token|secret|passw|session|auth$|auth-key/i;
/** Some servers indent a header, or put a space before its colon. */
const HEADER = /^([ \t]*([\w-]+)[ \t]*:[ \t]*)([^\r\n]*)/;
/** No header is longer than this, in bytes. */
const LINE_LIMIT = 16 * 1024;

export function isCredentialHeader(name: string): boolean {
  return CREDENTIAL.test(name) && !/^access-control-/i.test(name);
}

export function maskHeaders(headers: HttpHeaders): HttpHeaders {
  return headers.map(([name, value]) => [name, maskValue(name, value)]);
}

/** Masks the credentials in one direction of an exchange, byte for byte, however its reads are split. */
export class WireMask {
  /** The start of the line that the last piece ended in. */
  #line = '';
  /** The name of the header that an indented line would continue. Null in a body, where indents mean nothing. */
  #header: string | null = '';

  hex(hex: string): string {
    const lines = (this.#line + Buffer.from(hex, 'hex').toString('latin1')).split('\n');
    const masked = lines.map((line, index) => this.#mask(line, { isWhole: index < lines.length - 1 }));
    const piece = masked.join('\n').slice(this.#line.length);
    this.#line = (lines.at(-1) ?? '').slice(0, LINE_LIMIT);
    return Buffer.from(piece, 'latin1').toString('hex');
  }

  #mask(line: string, { isWhole }: { isWhole: boolean }): string {
    const isIndented = /^[ \t]/.test(line);
    if (isIndented && this.#header === null) return line;
    if (isIndented && isCredentialHeader(this.#header ?? '')) return line.replace(/\S/g, '*');

    const [header = '', start = '', name = '', value = ''] = HEADER.exec(line) ?? [];
    if (isWhole && /^\s*$/.test(line)) this.#header = null;
    else if (isWhole && (this.#header !== null || /HTTP\/\d/i.test(line))) this.#header = name;
    return start + maskValue(name, value) + line.slice(header.length);
  }
}

/** Keeps the length. The start of a response's header hides all that it would in the whole, so a read may end anywhere. */
function maskValue(name: string, value: string): string {
  const hide = (pattern: RegExp) =>
    value.replace(pattern, (_match, shown: string, secret: string) => shown + '*'.repeat(secret.length));

  switch (name.toLowerCase()) {
    case 'authorization':
    case 'proxy-authorization':
      // All of a digest but its response is harmless, and is what a mismatch is found from.
      return /^digest /i.test(value)
        ? hide(/(\bresponse\s*=\s*"?)([^",]*)/gi)
        : hide(/^([a-z]{1,12} |)(.*)/is);
    case 'authentication-info':
      return hide(/(\brspauth\s*=\s*"?)([^",]*)/gi);
    case 'cookie':
      return hide(/((?:^|;\s*)(?:[^=;]*=)?)([^;]*)/g);
    case 'set-cookie':
      return hide(/^([^=;]*=|)([^;]*)/);
    default:
      return isCredentialHeader(name) ? hide(/^()(.*)/s) : hide(/(\/\/)([^/@\s]*)(?=@)/g);
  }
}
