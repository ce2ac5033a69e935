import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

const APACHE = '/usr/sbin/apache2';
const APACHE_MODULES = '/usr/lib/apache2/modules';
const TINYPROXY = '/usr/bin/tinyproxy';

/** A file that each Debian package brings. */
const PACKAGES = {
  'apache2-bin': APACHE,
  'libapache2-mod-auth-gssapi': `${APACHE_MODULES}/mod_auth_gssapi.so`,
  'gss-ntlmssp': '/etc/gss/mech.d/mech.ntlmssp.conf',
  'tinyproxy-bin': TINYPROXY,
};

export const missingPackages = Object.entries(PACKAGES).flatMap(([name, file]) =>
  existsSync(file) ? [] : name,
);

export const LOGIN = { user: 'alice', password: 'Right-horse9', domain: 'AV' };

export interface RealServer {
  port: number;
  log(): string;
  stop(): Promise<void>;
}

/** Apache, with /basic/, /digest/ and /ntlm/ each behind its scheme. */
export function startApache(): Promise<RealServer> {
  const { user, password, domain } = LOGIN;
  const modules =
    'mpm_prefork authn_core authn_file authz_core authz_user auth_basic auth_digest auth_gssapi';

  return start((folder, port) => {
    const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
    for (const scheme of ['basic', 'digest', 'ntlm']) {
      mkdirSync(join(folder, 'site', scheme), { recursive: true });
      write(`site/${scheme}/page`, `behind ${scheme}`);
    }
    write('basic', `${user}:{SHA}${createHash('sha1').update(password).digest('base64')}\n`);
    write('digest', `${user}:av:${createHash('md5').update(`${user}:av:${password}`).digest('hex')}\n`);
    write('ntlm', `${domain}:${user}:${password}\n`);
    const area = (scheme: string, ...lines: string[]) =>
      [`<Location /${scheme}/>`, 'AuthName av', 'Require valid-user', ...lines, '</Location>'].join('\n');
    const config = [
      ...modules.split(' ').map((name) => `LoadModule ${name}_module ${APACHE_MODULES}/mod_${name}.so`),
      `ServerRoot "${folder}"`,
      `DefaultRuntimeDir "${folder}"`,
      'ServerName 127.0.0.1',
      `Listen 127.0.0.1:${port}`,
      'PidFile pid',
      'ErrorLog log',
      'DocumentRoot site',
      // Apache will not serve as root. For anyone else these two have no effect.
      'User #65534',
      'Group #65534',
      area('basic', 'AuthType Basic', 'AuthUserFile basic'),
      area('digest', 'AuthType Digest', 'AuthUserFile digest'),
      area('ntlm', 'AuthType GSSAPI', 'GssapiAllowedMech ntlmssp', 'GssapiConnectionBound On'),
    ];
    write('config', `${config.join('\n')}\n`);
    // NO_DETACH gives it a process group of its own. As it stops, it signals its whole group.
    const args = ['-f', join(folder, 'config'), '-D', 'NO_DETACH'];
    return { command: APACHE, args, env: { NTLM_USER_FILE: join(folder, 'ntlm') } };
  });
}

export function startTinyproxy(): Promise<RealServer> {
  return start((folder, port) => {
    const config = [`Port ${port}`, 'Listen 127.0.0.1', 'Timeout 60', `LogFile "${join(folder, 'log')}"`];
    writeFileSync(join(folder, 'config'), `${[...config, 'BasicAuth porter Open-sesame7'].join('\n')}\n`);
    return { command: TINYPROXY, args: ['-d', '-c', join(folder, 'config')] };
  });
}

type Preparation = (folder: string, port: number) => { command: string; args: string[]; env?: object };

async function start(prepare: Preparation): Promise<RealServer> {
  const folder = mkdtempSync(join(tmpdir(), 'driverbench-'));
  chmodSync(folder, 0o755);
  const port = await freePort();
  // Apache's children have to read these files as nobody.
  const umask = process.umask(0o022);
  const { command, args, env } = prepare(folder, port);
  process.umask(umask);

  const child = spawn(command, args, { env: { ...env }, stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(child, 'exit');
  const log = () => (existsSync(join(folder, 'log')) ? readFileSync(join(folder, 'log'), 'utf8') : '');
  const stop = async () => {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  };

  try {
    await vi.waitFor(() => knock(port), { timeout: 20_000, interval: 20 });
  } catch {
    const message = `${command} did not start. ${log()}`;
    await stop();
    throw new Error(message);
  }
  return { port, log, stop };
}

async function knock(port: number): Promise<void> {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  socket.destroy();
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
