import { fromHex } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';

/** Puts a PDU behind the header for unit 1. */
function wrapped(transaction: number, pdu: string) {
  const bytes = fromHex(pdu);
  return [0, transaction, 0, 0, 0, bytes.length + 1, 1, ...bytes];
}

async function exchange(device: SpecDevice, transaction: number, request: string, reply: string) {
  await device.shouldSend(wrapped(transaction, request));
  await device.responds(wrapped(transaction, reply));
}

const bits = (digits: string) => [...digits].map((digit) => digit === '1');

// The examples of section 6 of the specification: a call, its request, the reply, and the result.
const EXAMPLES: [string, unknown[], string, string, unknown][] = [
  ['readCoils', [19, 19], '01 0013 0013', '01 03 CD 6B 05', bits('1011001111010110101')],
  [
    'readDiscreteInputs',
    [196, 22],
    '02 00C4 0016',
    '02 03 AC DB 35',
    bits('0011010111011011101011'),
  ],
  ['readRegisters', [107, 3], '03 006B 0003', '03 06 022B 0000 0064', [555, 0, 100]],
  ['readInputRegisters', [8], '04 0008 0001', '04 02 000A', [10]],
  ['writeCoil', [172, true], '05 00AC FF00', '05 00AC FF00', null],
  ['writeRegister', [1, 3], '06 0001 0003', '06 0001 0003', null],
  ['writeCoils', [19, bits('1011001110')], '0F 0013 000A 02 CD01', '0F 0013 000A', null],
  ['writeRegisters', [1, [10, 258]], '10 0001 0002 04 000A 0102', '10 0001 0002', null],
];

spec("agrees with the specification's examples", async (device) => {
  for (const [index, [method, args, request, reply, result]] of EXAMPLES.entries()) {
    const call = device.exec(method, ...args);
    await exchange(device, index + 1, request, reply);
    expect((await call) ?? null).toEqual(result);
  }
  expect(device.state.registers).toEqual({ 1: 10, 2: 258, 107: 555, 108: 0, 109: 100 });
});

spec(
  'passes over a late reply, waits out a busy device, and names an exception',
  async (device) => {
    const call = device.exec('readCoils', 1185);
    await device.shouldSend(wrapped(1, '01 04A1 0001'));
    await device.responds([...wrapped(9, '01 01 01'), ...wrapped(1, '81 06')]);
    await exchange(device, 1, '01 04A1 0001', '81 02');
    await expect(call).rejects.toThrow('illegal data address');
  },
);

spec('finds its reply after noise', async (device) => {
  const call = device.exec('readInputRegisters', 8);
  await device.shouldSend(wrapped(1, '04 0008 0001'));
  await device.responds([0xfe, 0x14, 0x9c, ...wrapped(1, '04 02 000A')]);
  await expect(call).resolves.toEqual([10]);
});

spec('refuses a range that cannot be, and a reply that is short', async (device) => {
  await expect(device.exec('readRegisters', 0, 126)).rejects.toThrow('count must be');
  await expect(device.exec('readRegisters', 65535, 2)).rejects.toThrow('address must be');
  const call = device.exec('readRegisters', 0, 2);
  await exchange(device, 1, '03 0000 0002', '03 02 0001');
  await expect(call).rejects.toThrow('2 bytes for 2 values');
});

const poll = [
  { table: 'coils', address: 500 },
  { table: 'inputRegisters', address: 8 },
];

spec('polls every range, though one fails', { settings: { poll } }, async (device) => {
  await exchange(device, 1, '01 01F4 0001', '81 02');
  await exchange(device, 2, '04 0008 0001', '04 02 000A');
  await device.shouldLog('Could not poll');
  expect(device.state.inputRegisters).toEqual({ 8: 10 });
  await device.shouldSendNothing('4s');
  await device.shouldSend(wrapped(3, '01 01F4 0001'));
});
