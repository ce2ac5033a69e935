import { type Command, DeviceDriver, DriverError, type Frame, type Verdict } from 'driverbench/driver';

const READ_HOLDING_REGISTERS = 0x03;
const WRITE_MULTIPLE_REGISTERS = 0x10;
/** Set in the function code of a reply that reports an exception. */
const EXCEPTION = 0x80;
const EXCEPTIONS = [
  '',
  'illegal function',
  'illegal data address',
  'illegal data value',
  'server device failure',
];
const SERVER_BUSY = 6;

/** The transaction, the protocol and the length of what follows, two bytes each. */
const HEADER = 6;

const wordAt = (bytes: Uint8Array, index: number) => (bytes[index] << 8) | bytes[index + 1];

function toWords(...values: number[]): number[] {
  const bad = values.find((value) => !Number.isInteger(value) || value < 0 || value > 0xffff);
  if (bad !== undefined) throw new RangeError(`${bad} does not fit in a register. Use 0 to 65535.`);
  return values.flatMap((value) => [value >> 8, value & 0xff]);
}

/**
 * Holding registers over Modbus TCP, after the Modbus Application Protocol Specification 1.1b3.
 * It has not been tested on hardware.
 */
export default class ModbusTcp extends DeviceDriver<{ registers?: Record<number, number> }> {
  static meta = { name: 'Modbus TCP', genericName: 'Modbus', tcpPort: 502, settings: { unit: 1 } };
  static tokenize = { callback: (bytes: Uint8Array) => bytes.length >= HEADER && HEADER + wordAt(bytes, 4) };

  /**
   * Read holding registers.
   * @param address The first, counted from 0.
   * @param count Up to 125.
   */
  async readRegisters(address: number, count = 1): Promise<number[]> {
    if (count < 1 || count > 125) throw new RangeError('Read from 1 to 125 registers at once.');
    const reply = await this.transact(READ_HOLDING_REGISTERS, toWords(address, count));
    const values = Array.from({ length: reply[0] / 2 }, (_, index) => wordAt(reply, 1 + 2 * index));
    this.publish(address, values);
    return values;
  }

  /**
   * Write holding registers.
   * @param address The first, counted from 0.
   * @param values Up to 123.
   */
  async writeRegisters(address: number, values: number[]): Promise<void> {
    const { length } = values;
    if (length < 1 || length > 123) throw new RangeError('Write from 1 to 123 registers at once.');
    await this.transact(WRITE_MULTIPLE_REGISTERS, [
      ...toWords(address, length),
      2 * length,
      ...toWords(...values),
    ]);
    this.publish(address, values);
  }

  protected received({ bytes }: Frame, command?: Command): Verdict {
    // A late reply to an earlier request has another transaction number.
    if (!command || wordAt(bytes, 0) !== wordAt(command.bytes, 0)) return 'ignore';
    const reply = bytes.subarray(HEADER + 1);
    return reply[0] & EXCEPTION && reply[1] === SERVER_BUSY ? 'retry' : { value: reply };
  }

  private async transact(functionCode: number, data: number[]): Promise<Uint8Array> {
    this.memory.transaction = ((this.memory.transaction ?? 0) + 1) & 0xffff;
    const header = toWords(this.memory.transaction, 0, data.length + 2);
    const reply = await this.send<Uint8Array>([...header, this.setting('unit'), functionCode, ...data]);
    if (reply[0] & EXCEPTION) {
      throw new DriverError(
        'refused',
        `The device answered: ${EXCEPTIONS[reply[1]] ?? `exception ${reply[1]}`}.`,
        'device',
      );
    }
    return reply.subarray(1);
  }

  private publish(address: number, values: number[]) {
    const changed = Object.fromEntries(values.map((value, index) => [address + index, value]));
    this.state.registers = { ...this.state.registers, ...changed };
  }
}
