import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { WORKSPACE_FILE } from '@driverbench/protocol';
import { InvalidArgumentError } from 'commander';

export const FOLDER_HELP = `the workspace (default: this folder if it has ${WORKSPACE_FILE}, else ./workspace)`;

export function defaultFolder(cwd: string): string {
  return existsSync(join(cwd, WORKSPACE_FILE)) ? cwd : join(cwd, 'workspace');
}

/** Lets a flag be given several times. */
export function repeatable(parse: (text: string) => string) {
  return (text: string, earlier: string[] = []) => [...earlier, parse(text)];
}

/** In the form in which a browser sends it. */
export function parseOrigin(text: string): string {
  const url = URL.parse(text.trim());
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !url.host.includes('*'))
    return url.origin;
  throw new InvalidArgumentError(
    'Use a scheme, a host and perhaps a port, with no path: https://av.example.com.',
  );
}

export function parseSubnet(text: string): string {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(text.trim()) ?? [];
  if (isIP(address) && Number(bits) <= (isIP(address) === 4 ? 32 : 128)) return text.trim();
  throw new InvalidArgumentError('Use an IP address, or a subnet such as 10.0.0.0/8.');
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Use a number from 0 to 65535.');
  return Number(text);
}

/** Node takes an empty host to mean every address, which an unset shell variable must not do by accident. */
export function parseHost(text: string): string {
  const host = text
    .trim()
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1');
  if (!/^([\w.-]+|[0-9a-f.]*:[0-9a-f:.]*:[0-9a-f.]*)$/.test(host)) {
    throw new InvalidArgumentError('Use a name or an IP address, with no scheme or port.');
  }
  return host;
}

export function parseToken(text: string): string {
  if (!/^[!-~]+$/.test(text))
    throw new InvalidArgumentError('Use ASCII letters, digits and punctuation, with no spaces.');
  return text;
}
