import { constants, X509Certificate } from 'node:crypto';
import { isIP, type LookupFunction } from 'node:net';
import type { Duplex } from 'node:stream';
import { type ConnectionOptions, checkServerIdentity, connect } from 'node:tls';
import { FailureError, type TlsOptions } from '@driverbench/protocol';
import type { Endpoint, HostPort } from '../../core/network.ts';
import { explainError } from '../socket/link-failure.ts';
import type { Transport } from '../socket/transport.ts';
import { type Dialer, TcpConnection } from '../tcp/tcp-connection.ts';
import { distrustOf } from './certificate-trust.ts';
import { explainHandshake } from './handshake-failure.ts';

/** OpenSSL 3 refuses TLS 1.0's signatures above security level 0, and servers from before RFC 5746 unless told. */
const LEGACY: ConnectionOptions = {
  minVersion: 'TLSv1',
  ciphers: 'DEFAULT@SECLEVEL=0',
  secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  minDHSize: 512,
};

/** `tls.ca` holds the certificates themselves, not a path. */
type TlsEndpoint = Endpoint & { tls: TlsOptions };

export const tls: Transport<TlsEndpoint> = {
  endpointOf: (address, plan) => ({ ...address, tls: { ...plan.tls, ca: plan.caCertificates } }),

  open: ({ clock, lookup, retransmissions }) => ({
    dial: (endpoint, events) =>
      new TcpConnection(tlsDialer(endpoint, endpoint.tls, lookup), events, clock, retransmissions),
  }),
};

/** @param tunnel A stream that already leads to `peer`. */
export function tlsDialer(
  peer: HostPort,
  options: TlsOptions,
  lookup: LookupFunction,
  tunnel?: Duplex,
): Dialer {
  const name = options.servername || peer.host;
  return {
    peer,

    connect(ready) {
      if (options.ca !== undefined) checkAuthority(options.ca);
      const socket = connect({
        host: peer.host,
        port: peer.port,
        lookup,
        socket: tunnel,
        ca: options.ca,
        // RFC 6066 allows no IP address as a server name.
        servername: isIP(name) ? undefined : name,
        checkServerIdentity: (_host, certificate) => checkServerIdentity(name, certificate),
        // Node still verifies, but leaves the verdict to `distrustOf`, which needs to see a refused certificate.
        rejectUnauthorized: false,
        ...(options.legacy && LEGACY),
      });
      return socket.once('secureConnect', () => {
        const failure = distrustOf(socket, peer, options);
        if (failure) socket.destroy(new FailureError(failure));
        else ready();
      });
    },

    explain: (error, stage) =>
      explainHandshake(error, peer, options, stage) ?? explainError(error, peer, stage),
  };
}

/** Node would ignore a `ca` that it cannot read, and then blame the device's certificate. */
function checkAuthority(pem: string): void {
  try {
    new X509Certificate(pem);
  } catch {
    throw new FailureError({
      code: 'invalid-ca',
      owner: 'configuration',
      message:
        'The file that "tls": { "ca" } names holds no certificate. Give it a PEM file, with a -----BEGIN CERTIFICATE----- line.',
    });
  }
}
