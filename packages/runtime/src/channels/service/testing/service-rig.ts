import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createSecureServer, type ServerOptions } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { ModulePlan } from '../../../core/plan.ts';
import { service } from '../../../testing/driver-builds.ts';
import { LoopbackDevice } from '../../../testing/loopback-device.ts';
import { Rig } from '../../../testing/rig.ts';

/** A driver that makes whatever request it is told to. */
export const PUPPET = `
  async call(verb, path, options) {
    const { status, body, httpVersion, keepAlive, cookies, url } = await this.request(verb, path, options);
    return { status, body, httpVersion, keepAlive, cookies, url };
  }
  configure(options) { this.config(options); }
  forget() { this.clearCookies(); }`;

/** A service module on real sockets. `members` join the puppet's. */
export async function serviceAt(uri: string, definition: Partial<ModulePlan> = {}, members = '') {
  const rig = await Rig.start();
  const { diagnostics } = await rig.add({ dut: { source: service(PUPPET + members), uri, ...definition } });
  expect(diagnostics).toEqual([]);
  const module = rig.module('dut');
  const request = (verb: string, path: string, options = {}) => module.exec('call', verb, path, options);

  return {
    module,
    request,
    get: (path: string, options = {}) => request('GET', path, options),
    /** The traced bytes of one direction, or of one exchange in it, one character a byte. */
    async wire(type: 'rx' | 'tx', exchange?: number) {
      const events = (await module.events(type)).filter((event) => !exchange || event.exchange === exchange);
      return Buffer.from(events.map(({ data }) => data).join(''), 'hex').toString('latin1');
    },
    statuses: async () => (await module.events('response')).map(({ status }) => status),
  };
}

export type Arrival = IncomingMessage & { body: Buffer };

/** A real HTTP server for one test. What `handle` returns, if anything, is the body. */
export async function httpServer(
  handle: (request: Arrival, response: ServerResponse) => string | Buffer | undefined = () => 'ok',
  tls?: ServerOptions,
) {
  const arrivals: Arrival[] = [];
  const listener = async (request: IncomingMessage, response: ServerResponse) => {
    const arrival = Object.assign(request, { body: await buffer(request).catch(() => Buffer.of()) });
    arrivals.push(arrival);
    const body = handle(arrival, response);
    if (body !== undefined) response.end(body);
  };
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(stop);
  return { server, arrivals, port, uri: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, stop };
}

/** A server that answers each request's head with whatever bytes `respond` gives. */
export async function rawServer(respond: (head: string, device: LoopbackDevice) => string | undefined) {
  const device: LoopbackDevice = await LoopbackDevice.start({
    respond: (text) => (text.includes('\r\n\r\n') ? respond(text, device) : undefined),
  });
  return { device, uri: `http://127.0.0.1:${device.port}` };
}
