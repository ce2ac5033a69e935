import type { Clock } from '../../core/clock.ts';
import { refusal } from '../../core/failure.ts';
import type { Route, WireListener } from '../../core/http.ts';
import { hostAndPort } from '../../core/network.ts';
import type { Sockets } from '../socket/transport.ts';
import { CONNECT_TIMEOUT, plainDialer } from '../tcp/tcp-connection.ts';
import { tlsDialer } from '../tls/tls.ts';
import { HttpConnection } from './http-connection.ts';
import { ResponseParser } from './response-parser.ts';

/** Connects to a route's server, or to its proxy. Aborting `signal` closes all that was opened. */
export async function dialRoute(
  route: Route,
  { clock, lookup }: Sockets,
  signal: AbortSignal,
  tap?: WireListener,
): Promise<HttpConnection> {
  const { tls, proxy } = route;
  if (!proxy) {
    return HttpConnection.open(
      tls ? tlsDialer(route, tls, lookup) : plainDialer(route, lookup),
      clock,
      signal,
    );
  }

  const toProxy = await HttpConnection.open(plainDialer(proxy, lookup), clock, signal);
  if (!proxy.tunnel) return toProxy;
  const status = await askForTunnel(toProxy, route, clock, tap);
  if (!status.startsWith('2')) throw tunnelRefusal(route, proxy, status);
  return tls ? HttpConnection.open(tlsDialer(route, tls, lookup, toProxy.lend()), clock, signal) : toProxy;
}

/** Gives the proxy's status, such as `403 Forbidden`, or nothing if it gave none. */
function askForTunnel(
  toProxy: HttpConnection,
  route: Route,
  clock: Clock,
  tap?: WireListener,
): Promise<string> {
  const authority = hostAndPort(route);
  const authorization = route.proxy?.authorization;
  const lines = [`CONNECT ${authority} HTTP/1.1`, `Host: ${authority}`];
  if (authorization) lines.push(`Proxy-Authorization: ${authorization}`);

  return new Promise((resolve) => {
    const end = (status = '') => {
      cancelTimeout();
      resolve(status);
    };
    const cancelTimeout = clock.after(CONNECT_TIMEOUT, end);
    const parser = new ResponseParser(
      { verb: 'CONNECT', junk: 'refuse' },
      {
        head: ({ status, statusText }) => end(`${status} ${/^[ -~]{0,80}/.exec(statusText)}`.trim()),
        body() {},
      },
    );
    const stream = toProxy.lend(tap).on('end', end).on('close', end);
    stream.on('data', (bytes: Buffer) => {
      try {
        parser.write(bytes);
      } catch {
        end();
      }
    });
    stream.write(`${lines.join('\r\n')}\r\n\r\n`);
  });
}

function tunnelRefusal(route: Route, proxy: { host: string; port: number }, status: string): Error {
  const subject = `The proxy ${hostAndPort(proxy)}`;
  if (status.startsWith('407')) {
    const message = `${subject} answered ${status}. Check the proxy's username and password.`;
    return refusal('proxy-authentication', 'configuration', message);
  }
  const answer = status ? `answered ${status}` : 'gave no HTTP answer';
  const message = `${subject} ${answer} when asked for ${hostAndPort(route)}. Check that it allows CONNECT to that port, and can reach it.`;
  return refusal('proxy-refused', 'configuration', message);
}
