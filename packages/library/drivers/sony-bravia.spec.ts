import { expect, type SpecDevice, spec } from 'driverbench/spec';

async function enquiry(device: SpecDevice, name: string, value: string) {
  await device.shouldSend(`*SE${name}################\n`);
  await device.responds(`*SA${name}${value}\n`);
}

/** The display is on, at volume 29, and shows HDMI 2. */
async function greet(device: SpecDevice) {
  await enquiry(device, 'POWR', '0000000000000001');
  await enquiry(device, 'INPT', '0000000100000002');
  await enquiry(device, 'PMUT', '0000000000000000');
  await enquiry(device, 'AMUT', '0000000000000000');
  await enquiry(device, 'VOLU', '0000000000000029');
}

spec('reads the state, and polls before the display would hang up', async (device) => {
  await greet(device);
  expect(device.state).toMatchObject({ power: true, input: 'hdmi2', muted: false, volume: 29 });
  await device.shouldSendNothing('19s');
  await device.shouldSend('*SEPOWR################\n');
});

// The request and both responses are the example in Sony's overview of the protocol.
spec('switches off', async (device) => {
  await greet(device);
  const call = device.exec('power', false);
  await device.shouldSend('*SCPOWR0000000000000000\n');
  await device.responds('*SAPOWR0000000000000000\n*SNPOWR0000000000000000\n');
  expect(device.state.power).toBe(false);
  await enquiry(device, 'POWR', '0000000000000000');
  await call;
});

spec('finds its answer among notifications', async (device) => {
  await greet(device);
  const call = device.exec('input', 'hdmi1');
  await device.shouldSend('*SCINPT0000000100000001\n');
  for (const level of [30, 31, 32, 33, 34])
    await device.responds(`*SNVOLU00000000000000${level}\n`);
  await device.responds('*SAINPT0000000000000000\n');
  await call;
  expect(device.state).toMatchObject({ input: 'hdmi1', volume: 34 });
  await device.shouldSendNothing();
});

spec('says why the display refused', async (device) => {
  await greet(device);
  const call = device.exec('input', 'hdmi4');
  await device.shouldSend('*SCINPT0000000100000004\n');
  await device.responds('*SAINPTNNNNNNNNNNNNNNNN\n');
  await expect(call).rejects.toThrow('no such value');
  expect(device.state.input).toBe('hdmi2');
});

spec('takes no error for a value', async (device) => {
  await enquiry(device, 'POWR', 'FFFFFFFFFFFFFFFF');
  expect(device.state.power).toBeUndefined();
});
