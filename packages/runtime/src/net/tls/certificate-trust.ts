import type { PeerCertificate, TLSSocket } from 'node:tls';
import type { Failure, TlsOptions } from '@driverbench/protocol';
import { type HostPort, hostAndPort } from '../../core/network.ts';

/** Why the device's certificate is not to be trusted, if it is not. A fingerprint outranks every other option. */
export function distrustOf(socket: TLSSocket, peer: HostPort, options: TlsOptions): Failure | undefined {
  const certificate = socket.getPeerCertificate();
  // Empty when the device shows no certificate.
  const fingerprint = certificate.fingerprint256 ?? '';
  const pin = `set "tls": { "fingerprint": "${fingerprint}" }`;
  const failure = (code: string, problem: string): Failure => ({
    code,
    owner: 'configuration',
    message: `The certificate of ${hostAndPort(peer)} ${problem}.`,
  });

  if (options.fingerprint !== undefined) {
    if (fingerprint && digitsOf(fingerprint) === digitsOf(options.fingerprint)) return undefined;
    return failure(
      'certificate-changed',
      `is not the pinned one, so this may be another device. If you know that its certificate was replaced, ${pin}`,
    );
  }
  if (options.insecure || socket.authorized) return undefined;

  const reason = String(socket.authorizationError);
  switch (reason) {
    case 'ERR_TLS_CERT_ALTNAME_INVALID': {
      const name = nameOn(certificate);
      const remedy = name ? `set "tls": { "servername": "${name}" }` : pin;
      return failure(
        'certificate-name',
        `is not for ${options.servername || peer.host}. If this is the right device, ${remedy}`,
      );
    }
    case 'CERT_HAS_EXPIRED':
      return failure('certificate-expired', `expired on ${certificate.valid_to}. Renew it, or ${pin}`);
    case 'CERT_NOT_YET_VALID':
      return failure(
        'certificate-not-yet-valid',
        `is not valid until ${certificate.valid_from}. Check this machine's clock, or ${pin}`,
      );
    default: {
      const problem =
        reason === 'DEPTH_ZERO_SELF_SIGNED_CERT' ? 'is self-signed' : `is not trusted (${reason})`;
      return failure(
        'certificate-untrusted',
        `${problem}. To trust this one certificate, ${pin}; to trust its issuer, name a PEM file in "tls": { "ca": "..." }`,
      );
    }
  }
}

function digitsOf(fingerprint: string): string {
  return fingerprint.replaceAll(':', '').toLowerCase();
}

/** A name that the certificate would be accepted for. */
function nameOn({ subjectaltname = '', subject }: PeerCertificate): string | undefined {
  const alternative = /(?:^|, )(?:DNS|IP Address):([\w.:-]+)(?:,|$)/.exec(subjectaltname)?.[1];
  // The common name counts only where there is no DNS name.
  const common = subjectaltname.includes('DNS:')
    ? undefined
    : /^[\w.-]+$/.exec(String(subject?.CN ?? ''))?.[0];
  return alternative ?? common;
}
