import { simulator } from 'driverbench/simulator';
import {
  COIL_ON,
  EXCEPTION,
  FRAMING,
  fromBits,
  fromWords,
  HEADER,
  message,
  TABLES,
  type Table,
  toBits,
  toWords,
  WRITE,
} from './modbus-tcp-protocol';

const SIZE = 200;
const [ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE] = [1, 2, 3];
const zeros = () => new Array<number>(SIZE).fill(0);

// An I/O unit with 200 of everything. Each discrete input is wired to its coil, and input register
// 0 counts seconds.
const device = simulator({
  tokenize: FRAMING,
  state: { coils: zeros(), registers: zeros(), inputRegisters: zeros() },
});
const { state } = device;
const valuesOf = (table: Table) => state[table === 'discreteInputs' ? 'coils' : table];

device.schedule.every('1s', () => {
  state.inputRegisters[0] = (state.inputRegisters[0] + 1) & 0xffff;
});

/** Each of these gives the data of a reply, or an exception code. */
function read(table: Table, address: number, count: number) {
  if (count < 1 || count > TABLES[table].most) return ILLEGAL_VALUE;
  if (address + count > SIZE) return ILLEGAL_ADDRESS;
  const values = valuesOf(table).slice(address, address + count);
  const data = TABLES[table].bits ? toBits(values.map(Boolean)) : toWords(...values);
  return [data.length, ...data];
}

function execute(functionCode: number, data: Uint8Array) {
  // For a single write, the second word is the value. Otherwise it is a count.
  const [address, word] = fromWords(data, 2);
  const write = (table: Table, values: (number | boolean)[]) => {
    if (address + values.length > SIZE) return ILLEGAL_ADDRESS;
    valuesOf(table).splice(address, values.length, ...values.map(Number));
    return toWords(address, word);
  };
  if (functionCode === WRITE.coil)
    return word === 0 || word === COIL_ON ? write('coils', [word > 0]) : ILLEGAL_VALUE;
  if (functionCode === WRITE.register) return write('registers', [word]);
  if (functionCode === WRITE.coils) return write('coils', fromBits(data.subarray(5), word));
  if (functionCode === WRITE.registers)
    return write('registers', fromWords(data.subarray(5), word));
  const table = (Object.keys(TABLES) as Table[]).find((name) => TABLES[name].read === functionCode);
  return table ? read(table, address, word) : ILLEGAL_FUNCTION;
}

device.otherwise(({ bytes }) => {
  if (bytes.length < HEADER) return;
  const [unit, functionCode] = bytes.subarray(HEADER);
  const data = bytes.subarray(HEADER + 2);
  const result = data.length < 4 ? ILLEGAL_FUNCTION : execute(functionCode, data);
  const pdu = Array.isArray(result)
    ? [functionCode, ...result]
    : [functionCode | EXCEPTION, result];
  return message(fromWords(bytes, 1)[0], unit, pdu);
});
