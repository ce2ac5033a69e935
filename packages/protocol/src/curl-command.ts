import type { HttpBody, HttpRequest } from './http.ts';

/** Where the command looks for a body that the trace holds only the start of. */
const WHOLE_BODY = 'body.bin';

type Exchange = Omit<HttpRequest, 'command' | 'leg'>;

/**
 * A command for a POSIX shell that repeats a traced request, when run in the workspace's folder.
 * curl asks for passwords. Other credentials stay masked, to be filled in.
 */
export function curlCommand(exchange: Exchange): string {
  const { verb, url, body, auth, proxy, insecure } = exchange;
  const words = ['curl', '--globoff', '--path-as-is'];

  if (verb === 'HEAD' && !body) words.push('--head');
  else if (verb !== (body ? 'POST' : 'GET')) words.push('--request', verb);
  words.push('--url', url);
  if (insecure) words.push('--insecure');
  if (auth) words.push(`--${auth.scheme}`, '--user', auth.user);
  if (proxy) words.push('--proxy', `http://${proxy.address}`);
  if (proxy?.user !== undefined) words.push('--proxy-user', proxy.user);
  for (const line of headerLines(exchange)) words.push('--header', line);

  const command = words.map(quote).join(' ');
  return body ? withBody(command, body) : command;
}

function headerLines({ url, headers, body, auth, proxy }: Exchange): string[] {
  const isCurlsOwn = (name: string, value: string) =>
    name === 'content-length' ||
    (name === 'host' && value === url.split('/')[2]) ||
    (name === 'connection' && value === 'keep-alive') ||
    (name === 'authorization' && auth) ||
    (name === 'proxy-authorization' && proxy?.user !== undefined);

  // To curl, `Name;` is an empty header and `Name:` is none at all.
  const lines = headers
    .filter(([name, value]) => !isCurlsOwn(name.toLowerCase(), value))
    .map(([name, value]) => (value === '' ? `${name};` : `${name}: ${value}`));
  const isTyped = headers.some(([name]) => name.toLowerCase() === 'content-type');
  return body && !isTyped ? [...lines, 'Content-Type:'] : lines;
}

function withBody(command: string, { text, hex = '', file, truncated }: HttpBody): string {
  // The shell stops at a missing file, where curl would send an empty body.
  if (file !== undefined || truncated) return `${command} --data-binary @- < ${quote(file ?? WHOLE_BODY)}`;
  // A terminal would act on a pasted control character, whatever the quotes.
  if (text !== undefined && !/[\x00-\x09\x0b-\x1f\x7f-\x9f]/.test(text))
    return `${command} --data-raw ${quote(text)}`;

  const escapes = text === undefined ? hex.replace(/../g, '%$&') : encodeURIComponent(text);
  const format = escapes.replace(/%(..)|^-/g, (_match, digits = '2d') => {
    const byte = Number.parseInt(digits, 16);
    const character = String.fromCharCode(byte);
    return /[ -~]/.test(character) && !/[%\\-]/.test(character)
      ? character
      : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `printf ${quote(format)} | ${command} --data-binary @-`;
}

function quote(word: string): string {
  return /^[\w./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
