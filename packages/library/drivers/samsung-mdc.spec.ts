import { fromHex } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';

/** Replies to the status command: at volume 20, showing HDMI 1 in its PC mode. */
const ON = 'AA FF 00 09 41 00 01 14 00 22 10 00 00 90';
const STANDBY = 'AA FF 00 09 41 00 00 14 00 22 10 00 00 8F';

async function exchange(device: SpecDevice, request: string, reply: string) {
  await device.shouldSend(fromHex(request));
  await device.responds(fromHex(reply));
}

async function greet(device: SpecDevice) {
  await exchange(device, 'AA 00 00 00 00', ON);
  await exchange(device, 'AA F9 00 00 F9', 'AA FF 00 03 41 F9 00 3C');
}

spec('reads the status, and polls', async (device) => {
  await greet(device);
  expect(device.state).toMatchObject({ power: true, volume: 20, input: 'hdmi1', muted: false });
  await device.shouldSendNothing('29s');
  await device.shouldSend(fromHex('AA 00 00 00 00'));
});

// AA 11 FF 01 01 12 is the example in Samsung's manuals.
spec(
  'switches on, and lets the display start',
  { settings: { displayId: 0xff } },
  async (device) => {
    await exchange(device, 'AA 00 FF 00 FF', 'AA FF FF 09 41 00 00 FF FF 21 10 00 00 77');
    expect(device.state.volume).toBeUndefined();
    const began = Date.now();
    const call = device.exec('power', true);
    await exchange(device, 'AA 11 FF 01 01 12', 'AA FF FF 03 41 11 01 54');
    await call;
    expect(device.state.power).toBe(true);
    expect(Date.now() - began).toBeGreaterThanOrEqual(10_000);
  },
);

spec('asks again after a bad checksum, and reads a checksum of AA', async (device) => {
  await greet(device);
  const call = device.exec('volume', 85);
  await exchange(device, 'AA 12 00 01 55 68', 'AA FF 00 03 41 12 56 AA');
  expect(device.state.volume).toBe(20);
  await exchange(device, 'AA 12 00 01 55 68', 'AA FF 00 03 41 12 55 AA');
  await call;
  expect(device.state.volume).toBe(85);
});

spec('passes over another display, and reports a refusal', async (device) => {
  await greet(device);
  const call = device.exec('input', 'hdmi2');
  await exchange(device, 'AA 14 00 01 23 38', 'AA FF 01 03 41 14 23 7B  AA FF 00 03 4E 14 01 65');
  await expect(call).rejects.toThrow('refused input (error 1)');
  expect(device.state.input).toBe('hdmi1');
});

spec('sends nothing that is out of range', async (device) => {
  await greet(device);
  await expect(device.exec('volume', 101)).rejects.toThrow('from 0 to 100');
  await expect(device.exec('input', 'network')).rejects.toThrow('must be one of');
  await device.shouldSendNothing();
});

spec(
  'connects again once the display has started, and holds commands until then',
  async (device) => {
    await exchange(device, 'AA 00 00 00 00', STANDBY);
    device.exec('power', true);
    const call = device.exec('input', 'hdmi4');
    await exchange(device, 'AA 11 00 01 01 13', 'AA FF 00 03 41 11 01 55');
    await device.shouldSendNothing('9s');
    await device.shouldDisconnect();
    await exchange(device, 'AA 14 00 01 33 48', 'AA FF 00 03 41 14 34 8B');
    await call;
    expect(device.state.input).toBe('hdmi4');
  },
);

spec('keeps the connection to a display that was on already', async (device) => {
  await greet(device);
  const call = device.exec('power', true);
  await exchange(device, 'AA 00 00 00 00', ON);
  await exchange(device, 'AA 11 00 01 01 13', 'AA FF 00 03 41 11 01 55');
  await call;
  await device.shouldSendNothing('15s');
});

spec('connects again to a display that was switched off since the last poll', async (device) => {
  await greet(device);
  device.exec('power', true);
  await exchange(device, 'AA 00 00 00 00', STANDBY);
  await exchange(device, 'AA 11 00 01 01 13', 'AA FF 00 03 41 11 01 55');
  await device.advance('9s');
  await device.shouldDisconnect();
});
