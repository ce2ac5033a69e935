import type { LookupFunction } from 'node:net';
import { isIP } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Failure } from '@driverbench/protocol';
import { expect, onTestFinished } from 'vitest';
import type { Connection, Endpoint, Network } from '../../core/network.ts';

export const latin1 = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

export const hasIpv6Loopback = Object.values(networkInterfaces())
  .flat()
  .some((entry) => entry?.address === '::1');

/** A resolver that knows only these names, so that no query leaves the machine. */
export function lookupIn(names: Record<string, string[]>): LookupFunction {
  return (name, _options, answer) => {
    const addresses = names[name]?.map((address) => ({ address, family: isIP(address) }));
    const unknown = Object.assign(new Error(`getaddrinfo ENOTFOUND ${name}`), { code: 'ENOTFOUND' });
    setImmediate(() => answer(addresses ? null : unknown, addresses ?? []));
  };
}

/** A connection and what it has reported. It is closed when the test ends. */
export class Dialled {
  readonly connection: Connection;
  readonly events: ('opened' | 'data' | 'drained' | 'closed')[] = [];
  /** One character a byte. */
  readonly reads: string[] = [];
  #failure: Failure | undefined;

  constructor(network: Network, endpoint: Endpoint) {
    this.connection = network.dial(endpoint, {
      opened: () => this.events.push('opened'),
      drained: () => this.events.push('drained'),
      data: (bytes) => {
        this.events.push('data');
        this.reads.push(Buffer.from(bytes).toString('latin1'));
      },
      closed: (reason) => {
        this.events.push('closed');
        this.#failure = reason;
      },
    });
    onTestFinished(() => this.connection.close());
  }

  write(text: string): boolean {
    return this.connection.write(latin1(text));
  }

  async opened(): Promise<this> {
    await expect.poll(() => this.events).not.toHaveLength(0);
    expect(this.events[0], this.#failure?.message).toBe('opened');
    return this;
  }

  async failure(): Promise<Failure | undefined> {
    await expect.poll(() => this.events).toContain('closed');
    return this.#failure;
  }
}
