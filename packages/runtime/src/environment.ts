import { randomBytes } from 'node:crypto';
import { type Clock, systemClock } from './clock.ts';
import type { Http } from './http/http.ts';
import { createNodeHttp } from './http/node-http.ts';
import type { Network } from './transport/connection.ts';
import { createNodeNetwork } from './transport/node-network.ts';

/** All that a module gets from the outside world. */
export interface Environment {
  clock: Clock;
  network: Network;
  http: Http;
  randomBytes(length: number): Uint8Array;
}

export function nodeEnvironment(): Environment {
  return { clock: systemClock, network: createNodeNetwork(), http: createNodeHttp(), randomBytes };
}
