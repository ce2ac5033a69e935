import { checkInteger, DeviceDriver, DriverError, type Timer } from 'driverbench/driver';
import { arcsOf, compareOids } from './snmp-ber';
import {
  type Binding,
  decode,
  ERRORS,
  EXCEPTIONS,
  encode,
  type Message,
  OPERATIONS,
} from './snmp-protocol';
import type { Value, ValueType } from './snmp-values';

const SYSTEM = { description: '1.3.6.1.2.1.1.1.0', name: '1.3.6.1.2.1.1.5.0' };

/** How many values to ask for at once. Small agents cannot take many more. */
const BATCH = 10;

/** `values` has what the `poll` setting names. One that the device lacks is null. */
interface AgentState {
  values?: Record<string, Value>;
}

const blank = (oid: string): Binding => ({ oid, type: 'null', value: null });

/**
 * Any device with an SNMP v2c agent, after RFC 3416. Use it as it is, or extend it for a PDU or a
 * UPS. It has run against Net-SNMP's agent, but it has not been tested on hardware.
 */
export default class Snmp<State extends object = object> extends DeviceDriver<State & AgentState> {
  static meta = { name: 'SNMP device', genericName: 'Snmp', udpPort: 161 };
  static defaults = { timeout: '2s' };
  static restricted = ['set'];

  private poller?: Timer;
  private polling = false;

  /**
   * Read one value.
   * @param oid In numbers, such as 1.3.6.1.2.1.1.5.0.
   */
  async get(oid: string): Promise<Value> {
    const [{ type, value }] = await this.getMany([oid]);
    if (!EXCEPTIONS[type]) return value;
    const message = `The device gave nothing for ${oid}: ${EXCEPTIONS[type]} (${type}).`;
    throw new DriverError('refused', message, 'device');
  }

  /** Read several values, with their types. One that the device lacks is null. */
  async getMany(oids: string[]): Promise<Binding[]> {
    const found: Binding[] = [];
    for (let start = 0; start < oids.length; start += BATCH)
      found.push(...(await this.request('get', oids.slice(start, start + BATCH).map(blank))));
    return found;
  }

  /**
   * Write one value.
   * @param type The object's type in the device's MIB. Use `hex` for a binary string.
   */
  async set(oid: string, type: ValueType, value: number | string) {
    await this.request('set', [{ oid, type, value }]);
  }

  /**
   * Read everything below an OID, such as a column of a table.
   * @param limit It fails if there are more values than this. Up to 50,000.
   */
  async walk(oid: string, limit = 1000): Promise<Binding[]> {
    checkInteger('limit', limit, 1, 50_000);
    const root = arcsOf(oid).join('.');
    const found: Binding[] = [];
    const last = () => found.at(-1)?.oid ?? root;
    for (;;) {
      const batch = await this.request('getBulk', [blank(last())]);
      for (const binding of batch) {
        if (binding.type === 'endOfMibView') return found;
        if (compareOids(binding.oid, last()) <= 0) {
          const message = `The device does not advance: after ${last()} it gave ${binding.oid}.`;
          throw new DriverError('invalid-response', message, 'device');
        }
        if (!binding.oid.startsWith(`${root}.`)) return found;
        if (found.push(binding) > limit) {
          const message = `${root} has over ${limit} values. Walk a part, or raise the limit.`;
          throw new DriverError('reply-too-long', message, 'caller');
        }
      }
    }
  }

  /** Read the device's name and description, and the values in the `poll` setting. */
  async refresh() {
    const oids: Record<string, string> = { ...SYSTEM, ...this.setting('poll') };
    const bindings = await this.getMany(Object.values(oids));
    const values = Object.keys(oids).map((name, index) => [name, bindings[index].value]);
    Object.assign(this.state, { values: Object.fromEntries(values) });
  }

  protected connected() {
    return this.startPolling();
  }

  protected onUpdate() {
    return this.startPolling();
  }

  private startPolling() {
    this.poller?.cancel();
    this.poller = this.schedule.every(this.setting('pollInterval') ?? '30s', () => this.poll());
    return this.poll();
  }

  /** A slow device gets one round at a time. */
  private async poll() {
    if (this.polling) return;
    this.polling = true;
    await this.refresh().finally(() => (this.polling = false));
  }

  /** It gives at least one binding, and for a get or a set, those that were asked for. */
  private async request(operation: 'get' | 'getBulk' | 'set', asked: Binding[]) {
    const { status, index, bindings } = await this.transact(operation, asked);
    if (status !== 0) {
      const [name, reason] = Object.entries(ERRORS)[status] ?? [status, 'an unknown error'];
      const message = `The device refused ${asked[index - 1]?.oid ?? 'the request'}: ${reason} (${name}).`;
      throw new DriverError('refused', message, 'device');
    }
    const isAnswer =
      operation === 'getBulk'
        ? bindings.length > 0
        : asked.every(({ oid }, place) => bindings[place]?.oid === arcsOf(oid).join('.'));
    if (isAnswer) return bindings;
    throw new DriverError('invalid-response', 'The device left out what was asked for.', 'device');
  }

  private async transact(operation: keyof typeof OPERATIONS, bindings: Binding[]) {
    const community =
      (operation === 'set' && this.setting('writeCommunity')) || this.setting('community');
    const id = ((this.memory.requestId ?? 0) + 1) % 2 ** 31;
    this.memory.requestId = id;
    const datagram = encode({
      community: String(community ?? 'public'),
      operation: OPERATIONS[operation],
      id,
      status: 0,
      index: operation === 'getBulk' ? BATCH : 0,
      bindings,
    });
    try {
      return await this.send<Message>(datagram, {
        match({ bytes }) {
          const reply = decode(bytes);
          return reply?.operation === OPERATIONS.response && reply.id === id;
        },
        onReceive: ({ bytes }) => ({ value: decode(bytes) }),
      });
    } catch (error) {
      if (!(error instanceof DriverError && error.code === 'timeout')) throw error;
      const message =
        'The device did not answer. Check its address, and the community: a wrong one gets no reply.';
      throw new DriverError('timeout', message, 'device');
    }
  }
}
