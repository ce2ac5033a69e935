import {
  type Command,
  checkChoice,
  checkInteger,
  DeviceDriver,
  DriverError,
  type Frame,
  readInteger,
  type Timer,
  type Verdict,
} from 'driverbench/driver';
import {
  COIL_ON,
  EXCEPTION,
  EXCEPTIONS,
  FRAMING,
  fromBits,
  fromWords,
  HEADER,
  message,
  SERVER_BUSY,
  TABLES,
  type Table,
  toBits,
  toWords,
  WRITE,
} from './modbus-tcp-protocol';

/** One item of the `poll` setting. */
interface Range {
  table: Table;
  address: number;
  count?: number;
}

/** What has been read or written, by address. `registers` are the holding registers. */
interface State {
  connected?: boolean;
  coils?: Record<number, boolean>;
  discreteInputs?: Record<number, boolean>;
  registers?: Record<number, number>;
  inputRegisters?: Record<number, number>;
}

const checkAddress = (address: number, count = 1) =>
  checkInteger('address', address, 0, 0x10000 - count);

/**
 * A Modbus TCP device or gateway, after the Modbus Application Protocol Specification 1.1b3.
 * It has not been tested on hardware. Addresses count from 0: a manual's holding register 40001 is
 * address 0.
 */
export default class ModbusTcp extends DeviceDriver<State> {
  static meta = {
    name: 'Modbus TCP',
    genericName: 'Modbus',
    tcpPort: 502,
    settings: { unit: 1, poll: [], pollInterval: '5s' },
  };
  static tokenize = FRAMING;

  private poller?: Timer;
  private polling = false;

  /**
   * Read coils.
   * @param count Up to 2000.
   */
  readCoils(address: number, count = 1) {
    return this.read({ table: 'coils', address, count }) as Promise<boolean[]>;
  }

  /**
   * Read discrete inputs.
   * @param count Up to 2000.
   */
  readDiscreteInputs(address: number, count = 1) {
    return this.read({ table: 'discreteInputs', address, count }) as Promise<boolean[]>;
  }

  /**
   * Read holding registers.
   * @param count Up to 125.
   */
  readRegisters(address: number, count = 1) {
    return this.read({ table: 'registers', address, count }) as Promise<number[]>;
  }

  /**
   * Read input registers.
   * @param count Up to 125.
   */
  readInputRegisters(address: number, count = 1) {
    return this.read({ table: 'inputRegisters', address, count }) as Promise<number[]>;
  }

  /** Switch one coil on or off. */
  async writeCoil(address: number, on = true) {
    await this.transact(WRITE.coil, toWords(checkAddress(address), on ? COIL_ON : 0));
    this.publish('coils', address, [on]);
  }

  /**
   * Write neighbouring coils.
   * @param values Up to 1968.
   */
  async writeCoils(address: number, values: boolean[]) {
    await this.writeMany(
      WRITE.coils,
      address,
      checkInteger('The number of values', values.length, 1, 1968),
      toBits(values),
    );
    this.publish('coils', address, values);
  }

  /**
   * Write one holding register.
   * @param value From 0 to 65535.
   */
  async writeRegister(address: number, value: number) {
    await this.transact(
      WRITE.register,
      toWords(checkAddress(address), checkInteger('value', value, 0, 0xffff)),
    );
    this.publish('registers', address, [value]);
  }

  /**
   * Write neighbouring holding registers.
   * @param values Up to 123, each from 0 to 65535.
   */
  async writeRegisters(address: number, values: number[]) {
    const count = checkInteger('The number of values', values.length, 1, 123);
    for (const value of values) checkInteger('Each value', value, 0, 0xffff);
    await this.writeMany(WRITE.registers, address, count, toWords(...values));
    this.publish('registers', address, values);
  }

  protected onLoad() {
    this.onUpdate();
  }

  protected onUpdate() {
    this.poller?.cancel();
    this.poller = this.schedule.every(
      this.setting('pollInterval'),
      () => this.state.connected && this.poll(),
    );
  }

  protected connected() {
    return this.poll();
  }

  protected received({ bytes }: Frame, command?: Command): Verdict {
    if (bytes.length < HEADER) return 'ignore';
    // A late reply to an earlier request has another transaction number.
    if (!command || readInteger(bytes, 0, 2) !== readInteger(command.bytes, 0, 2)) return 'ignore';
    const reply = bytes.subarray(HEADER + 1);
    return reply[0] & EXCEPTION && reply[1] === SERVER_BUSY ? 'retry' : { value: reply };
  }

  /**
   * A slow device gets one round at a time, and a range that fails does not keep the others from
   * being read.
   */
  private async poll() {
    if (this.polling) return;
    const ranges = this.setting<Range[]>('poll');
    if (!Array.isArray(ranges))
      throw new DriverError(
        'invalid-setting',
        'The poll setting must be a list of { table, address, count }.',
        'configuration',
      );
    this.polling = true;
    for (const range of ranges)
      await this.read(range).catch(({ message }) =>
        this.logger.warn('Could not poll', range, message),
      );
    this.polling = false;
  }

  private async read({ table, address, count = 1 }: Range) {
    const { read, most, bits } = checkChoice('table', table, TABLES);
    checkInteger('count', count, 1, most);
    const data = (await this.transact(read, toWords(checkAddress(address, count), count))).subarray(
      1,
    );
    if (data.length !== (bits ? Math.ceil(count / 8) : 2 * count))
      throw new DriverError(
        'invalid-response',
        `The device sent ${data.length} bytes for ${count} values.`,
        'device',
      );
    const values = bits ? fromBits(data, count) : fromWords(data, count);
    this.publish(table, address, values);
    return values;
  }

  private writeMany(functionCode: number, address: number, count: number, data: number[]) {
    return this.transact(functionCode, [
      ...toWords(checkAddress(address, count), count),
      data.length,
      ...data,
    ]);
  }

  private async transact(functionCode: number, data: number[]): Promise<Uint8Array> {
    const unit = checkInteger('The unit setting', this.setting('unit'), 0, 255);
    this.memory.transaction = ((this.memory.transaction ?? 0) + 1) & 0xffff;
    const reply = await this.send<Uint8Array>(
      message(this.memory.transaction, unit, [functionCode, ...data]),
    );
    if (reply[0] === functionCode) return reply.subarray(1);
    const reason =
      reply[0] & EXCEPTION ? (EXCEPTIONS[reply[1]] ?? `exception ${reply[1]}`) : 'another function';
    throw new DriverError('refused', `The device answered: ${reason}.`, 'device');
  }

  private publish(table: Table, address: number, values: unknown[]) {
    const changed = Object.fromEntries(values.map((value, index) => [address + index, value]));
    Object.assign(this.state, { [table]: { ...this.state[table], ...changed } });
  }
}
