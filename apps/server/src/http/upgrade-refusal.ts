import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Failure } from '@driverbench/protocol';

/** Answers a request for a WebSocket with an error, as a route would. */
export function refuseUpgrade(socket: Duplex, status: number, error: Failure): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: application/json`;
  socket.end(`${head}\r\n\r\n${JSON.stringify({ error })}`, () => socket.destroy());
}
