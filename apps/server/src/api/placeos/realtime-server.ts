import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { RequestHandler } from 'express';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Authenticator, SignIn } from '../../access/authenticator.ts';
import { MAX_ARGUMENT_BYTES } from '../../core/limits.ts';
import { failureOf, INTERNAL_ERROR, statusOf } from '../error-response.ts';
import type { UpgradeHandler } from '../listener.ts';
import { refuseUpgrade } from '../listener.ts';
import { SharedSubscriptions } from '../shared-subscriptions.ts';
import { TraceFeeds } from '../trace-feed.ts';
import { PlaceOsClient, type PlaceOsDependencies } from './placeos-client.ts';
import { SendQueue } from './send-queue.ts';

/** PlaceOS's, and ACAEngine's before it. */
const PATHS = ['/api/engine/v2/systems/control', '/control/websocket'];
const TOKEN_NAMES = ['api-key', 'bearer_token'];
/** A client that is unplugged never closes its socket. */
const KEEP_ALIVE_MS = 30_000;

/** What a client asks before it connects. `version` makes it choose PlaceOS's path. */
export const authority: RequestHandler = ({ hostname }, response) => {
  response.json({
    id: 'driverbench',
    name: 'Driverbench',
    domain: hostname,
    login_url: '/',
    logout_url: '/',
    session: true,
    version: '2.0.0',
  });
};

/** Serves the realtime protocol of ACAEngine and PlaceOS. Gives the handler of each of its paths. */
export function realtimeUpgrades(
  dependencies: PlaceOsDependencies & { authenticator: Authenticator },
): Map<string, UpgradeHandler> {
  const { runtime, authenticator, log } = dependencies;
  const feeds = { subscriptions: new SharedSubscriptions(runtime), traces: new TraceFeeds(runtime) };
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    // One message in each turn of the event loop, so that a client that floods holds up no other.
    allowSynchronousEvents: false,
    maxPayload: MAX_ARGUMENT_BYTES,
  });

  const accept = (socket: WebSocket, signIn: SignIn) => {
    const { session, quotas } = signIn;
    // What a client sent before it hung up is still served. What it sent before it was cut off is not.
    let isCutOff = false;
    const terminate = () => {
      isCutOff = true;
      socket.terminate();
    };
    const fail = (error: unknown) => {
      log.error({ err: error }, `A PlaceOS socket of "${session.name}" could not be served, and was closed`);
      terminate();
    };
    const sendQueue = new SendQueue(socket, quotas.backlogs.open(terminate));
    const client = new PlaceOsClient(sendQueue, { session, quotas, fail }, { ...dependencies, ...feeds });
    const untrack = authenticator.track({ ...signIn, disconnect: terminate });
    socket.on('message', (data) => isCutOff || client.receive(String(data)).catch(fail));
    socket.on('ping', (data) => sendQueue.pong(data));
    // `ws` has already closed the socket, with the code that says why.
    socket.on('error', () => {});
    socket.on('close', () => {
      untrack();
      client.close();
    });
  };

  const upgrade = async (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    try {
      const signIn = await authenticator.signIn(request, tokensIn(request));
      if (socket.destroyed) return;
      socket.once('close', signIn.quotas.sockets.take());
      request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
      server.handleUpgrade(request, socket, head, (opened) => accept(opened, signIn));
    } catch (error) {
      const known = failureOf(error);
      if (!known) log.error({ err: error }, 'A PlaceOS client could not be let in');
      const refusal = known?.owner === 'caller' ? known : INTERNAL_ERROR;
      refuseUpgrade(socket, statusOf(refusal), refusal);
    }
  };
  return new Map(PATHS.map((path) => [path, upgrade]));
}

/** Every port of a host shares its cookies, so one may be stale or another program's. The query is meant. */
function tokensIn({ url = '', headers }: IncomingMessage): string[] {
  const query = new URLSearchParams(url.replace(/^[^?]*/, ''));
  const given = TOKEN_NAMES.flatMap((name) => query.get(name) ?? []);
  if (given.length > 0) return given;
  const cookies = (headers.cookie ?? '').split(';').map((cookie) => cookie.trim());
  return TOKEN_NAMES.flatMap(
    (name) => cookies.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1) ?? [],
  );
}
