import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { generate } from 'selfsigned';

const DAY = 24 * 60 * 60 * 1000;

export interface Certificate {
  /** PEM. */
  key: string;
  /** PEM. */
  cert: string;
  /** SHA-256, in upper-case hex with colons. */
  fingerprint: string;
}

export interface CertificateOptions {
  /** Host names and IP addresses. Default: those of loopback. */
  names?: string[];
  /** Default: self-signed. */
  issuer?: Certificate;
  /** In days from now. Default: yesterday to tomorrow. */
  valid?: [from: number, to: number];
}

type Settings = NonNullable<Parameters<typeof generate>[1]>;

export function createCertificate(options: CertificateOptions = {}): Promise<Certificate> {
  const { names = ['localhost', '127.0.0.1', '::1'], issuer, valid = [-1, 1] } = options;
  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  return create('Test device', valid, { ca: issuer, extensions: [{ name: 'subjectAltName', altNames }] });
}

/** An `issuer` for other certificates. */
export function createAuthority(): Promise<Certificate> {
  return create('Test authority', [-10, 10], { extensions: [{ name: 'basicConstraints', cA: true }] });
}

async function create(
  commonName: string,
  [from, to]: [number, number],
  settings: Settings,
): Promise<Certificate> {
  const { private: key, cert } = await generate([{ name: 'commonName', value: commonName }], {
    // Far quicker to make than RSA.
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() + from * DAY),
    notAfterDate: new Date(Date.now() + to * DAY),
    ...settings,
  });
  return { key, cert, fingerprint: new X509Certificate(cert).fingerprint256 };
}
