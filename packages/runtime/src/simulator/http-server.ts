import { createServer, type IncomingMessage } from 'node:http';
import { Duplex } from 'node:stream';
import type { HttpRequestMessage, HttpResponseMessage } from '@driverbench/sdk/boundary';
import { binaryOf, bytesOf } from '../core/encoding.ts';
import type { ClientHandler } from '../net/socket/transport.ts';
import type { SimulatorClient } from './simulator-server.ts';

/** In bytes. The body has to fit in the sandbox several times over. */
const BODY_LIMIT = 2 * 1024 * 1024;

export type HttpHandler = (
  request: HttpRequestMessage,
  respond: (response: HttpResponseMessage) => void,
) => void;

/** Has Node's HTTP server talk to a client, so that its bytes meet the same faults as any others. */
export function serveHttp(client: SimulatorClient, handle: HttpHandler): ClientHandler {
  const send = (pieces: Uint8Array[], done: () => void) => {
    client.write(Buffer.concat(pieces));
    done();
  };
  const stream = new Duplex({
    read() {},
    write: (bytes, _, done) => send([bytes], done),
    writev: (writes, done) =>
      send(
        writes.map(({ chunk }) => Buffer.from(chunk)),
        done,
      ),
  });
  stream.on('finish', client.end).on('close', client.end).on('error', client.destroy);

  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    const respond = ({ status, headers, body }: HttpResponseMessage) => {
      for (const [name, value] of headers) response.appendHeader(name, value);
      response.statusCode = status;
      response.end(bytesOf(body));
    };
    readRequest(request).then(
      (message) => (message ? handle(message, respond) : respond({ status: 413, headers: [], body: '' })),
      client.destroy,
    );
  });
  server.emit('connection', stream);
  return { data: (bytes) => void stream.push(bytes), closed: () => void stream.destroy() };
}

/** Gives nothing if the body is too large. */
async function readRequest(request: IncomingMessage): Promise<HttpRequestMessage | undefined> {
  let body = '';
  for await (const chunk of request) if (body.length <= BODY_LIMIT) body += binaryOf(chunk);
  if (body.length > BODY_LIMIT) return undefined;
  const headers = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name, String(value)]),
  );
  return { verb: request.method ?? '', target: request.url ?? '', headers, body };
}
