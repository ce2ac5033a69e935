import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { RequestHandler } from 'express';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Gate, SignIn } from '../access/gate.ts';
import { failureOf, INTERNAL_ERROR, statusOf } from '../http/error-response.ts';
import type { UpgradeHandler } from '../http/listener.ts';
import { refuseUpgrade } from '../http/upgrade-refusal.ts';
import { MAX_ARGUMENT_BYTES } from '../limits.ts';
import { Outbox } from './outbox.ts';
import { Panel, type PanelParts } from './panel.ts';

/** PlaceOS's, and ACAEngine's before it. */
const PATHS = ['/api/engine/v2/systems/control', '/control/websocket'];
const TOKEN_NAMES = ['api-key', 'bearer_token'];
/** A panel that is unplugged never closes its socket. */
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
export function realtimeUpgrades(parts: PanelParts & { gate: Gate }): Map<string, UpgradeHandler> {
  const { gate, log } = parts;
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    maxPayload: MAX_ARGUMENT_BYTES,
  });

  const converse = (socket: WebSocket, signIn: SignIn) => {
    const outbox = new Outbox(socket);
    const panel = new Panel(outbox, signIn.session, parts);
    const leave = gate.admit({ ...signIn, eject: () => socket.terminate() });
    socket.on('message', (data) => socket.readyState === socket.OPEN && panel.hear(String(data)));
    socket.on('ping', (data) => outbox.pong(data));
    // `ws` has already closed the socket, with the code that says why.
    socket.on('error', () => {});
    socket.on('close', () => {
      leave();
      panel.close();
    });
  };

  const upgrade = async (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    try {
      const signIn = await gate.signIn(request, tokensIn(request));
      request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
      server.handleUpgrade(request, socket, head, (opened) => converse(opened, signIn));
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
