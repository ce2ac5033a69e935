import { lookup as systemLookup } from 'node:dns';
import { systemClock } from '../clock.ts';
import type { NodeNetworkOptions } from '../transport/node-network.ts';
import { ConnectionPool } from './connection-pool.ts';
import type { Http } from './http.ts';
import { findFile } from './workspace-files.ts';

/** HTTP on real sockets and files. */
export function createNodeHttp({
  clock = systemClock,
  lookup = systemLookup,
}: NodeNetworkOptions = {}): Http {
  return { open: (onHangUp) => new ConnectionPool({ clock, lookup }, onHangUp), findFile };
}
