import type { Failure, TlsOptions } from '@driverbench/protocol';
import { type HostPort, hostAndPort } from '../../core/network.ts';
import { codeOf } from '../socket/link-failure.ts';

// OpenSSL's reasons. They are matched in the message, as Node gives some of them only the code EPROTO.
const NOT_TLS = /wrong version number|packet length too long|record layer failure/;
const WANTS_CERTIFICATE = /certificate required|alert bad certificate/;
const TOO_OLD =
  /unsupported protocol|alert protocol version|handshake failure|legacy (renegotiation|sigalg)|key too small|wrong signature type|DH parameter size|insufficient security|(unknown|wrong) cipher returned/;

const MISSING_CIPHERS =
  'If it has only 3DES or RC4, Node lacks the device\'s ciphers, even with "legacy": update its firmware, use its plain port, or put a TLS proxy in front of it';

/** Explains an error that comes of TLS itself. Others are left to `explainError`. */
export function explainHandshake(
  error: unknown,
  peer: HostPort,
  { legacy }: TlsOptions,
  stage: 'connecting' | 'open',
): Failure | undefined {
  if (!(error instanceof Error)) return undefined;
  const failure = (code: string, problem: string): Failure => ({
    code,
    owner: 'configuration',
    message: `${hostAndPort(peer)} ${problem}.`,
  });
  const checkPort = 'Check that this is its TLS port';
  const tryLegacy = `${checkPort}; if the device is old, set "tls": { "legacy": true }`;

  // TLS 1.3 turns a client away only after the handshake.
  if (WANTS_CERTIFICATE.test(error.message)) {
    return failure(
      'tls-client-certificate',
      'wants a client certificate, which a module cannot give. Turn that off on the device',
    );
  }
  if (stage === 'open') return undefined;
  if (NOT_TLS.test(error.message)) {
    return failure('not-tls', `did not answer in TLS. ${checkPort}, or set "protocol": "tcp"`);
  }
  if (TOO_OLD.test(error.message)) {
    const remedy = legacy ? MISSING_CIPHERS : tryLegacy;
    return failure('tls-version', `offers no TLS version or cipher that this module allows. ${remedy}`);
  }
  if (/^(ECONNRESET|EPROTO|ERR_SSL_.*)$/.test(codeOf(error))) {
    // Some devices hang up, with no alert, when they share no cipher.
    const remedy = legacy
      ? `${MISSING_CIPHERS}. Otherwise it may be busy, or this may not be its TLS port`
      : tryLegacy;
    return failure('tls-handshake', `broke off the TLS handshake. ${remedy}`);
  }
  return undefined;
}
