import { expect, type SpecDevice, spec } from 'driverbench/spec';

/** One command, and the projector's answer to it. */
async function exchange(device: SpecDevice, command: string, answer: string) {
  await device.shouldSend(`%1${command}\r`);
  await device.responds(`%1${command.slice(0, 4)}=${answer}\r`);
}

/** The driver's first questions, to a projector that is off. */
async function greet(device: SpecDevice) {
  await device.responds('PJLINK 0\r');
  await exchange(device, 'POWR ?', '0');
  await exchange(device, 'LAMP ?', '1204 0');
  await exchange(device, 'ERST ?', '000000');
  await exchange(device, 'NAME ?', 'Foyer');
}

spec('switches on, and reads the state back', async (device) => {
  await greet(device);
  const call = device.exec('power', true);
  await exchange(device, 'POWR 1', 'OK');
  await exchange(device, 'POWR ?', '3');
  expect(device.state).toMatchObject({ power: true, phase: 'warming' });
  await exchange(device, 'POWR ?', '1');
  await exchange(device, 'LAMP ?', '1205 1');
  await exchange(device, 'ERST ?', '000000');
  await exchange(device, 'INPT ?', '32');
  await exchange(device, 'AVMT ?', '30');
  await call;
  expect(device.state).toMatchObject({
    power: true,
    input: 'hdmi2',
    lampHours: 1205,
    name: 'Foyer',
  });
});

spec('lets the lamp cool before it switches on', async (device) => {
  await device.responds('PJLINK 0\r');
  await exchange(device, 'POWR ?', '2');
  await exchange(device, 'NAME ?', 'Foyer');
  device.exec('power', true);
  await exchange(device, 'POWR ?', '2');
  await exchange(device, 'POWR ?', '0');
  await exchange(device, 'LAMP ?', '1204 0');
  await exchange(device, 'ERST ?', '000000');
  await device.shouldSend('%1POWR 1\r');
});

spec('gives two minutes to a projector that drops the link as it warms up', async (device) => {
  await greet(device);
  const call = device.exec('power', true);
  await exchange(device, 'POWR 1', 'OK');
  await exchange(device, 'POWR ?', '3');
  await device.disconnect();
  await device.advance('2m');
  await expect(call).rejects.toThrow('has not switched after 120 s');
});

spec('reports faults, also of a projector with no lamp', async (device) => {
  await device.responds('PJLINK 0\r');
  await exchange(device, 'POWR ?', '0');
  await exchange(device, 'LAMP ?', 'ERR1');
  await exchange(device, 'ERST ?', '200010');
  await exchange(device, 'NAME ?', 'Foyer');
  expect(device.state).toMatchObject({ errors: ['fan'], warnings: ['filter'] });
  expect(device.state.lampHours).toBeUndefined();
});

spec('numbers inputs as the site does', { settings: { inputs: { dvi: '33' } } }, async (device) => {
  await greet(device);
  await expect(device.exec('input', 'hdmi4')).rejects.toThrow('must be one of');
  const call = device.exec('input', 'dvi');
  await exchange(device, 'INPT 33', 'OK');
  await exchange(device, 'INPT ?', '33');
  await call;
  expect(device.state.input).toBe('dvi');
});

spec('says why the projector refused', async (device) => {
  await greet(device);
  const call = device.exec('mute');
  await exchange(device, 'AVMT 31', 'ERR3');
  await expect(call).rejects.toThrow('may be off');
});

spec('polls before the projector would hang up', async (device) => {
  await greet(device);
  await device.shouldSendNothing('19s');
  await device.shouldSend('%1POWR ?\r');
});

// The seed, password and digest are the example in the PJLink specification.
const settings = { $password: 'JBMIAProjectorLink' };
const DIGEST = '5d8409bc1c3fa39749434aa3a5c38682';

spec('proves that it knows the password', { settings }, async (device) => {
  await device.responds('PJLINK 1 498e4a67\r');
  await device.shouldSend(`${DIGEST}%1POWR ?\r`);
  await device.responds('%1POWR=0\r');
  await device.shouldSend('%1LAMP ?\r');
});

spec('keeps a command through a hang-up, and signs in again', { settings }, async (device) => {
  await greet(device);
  await device.disconnect();
  device.exec('mute');
  await device.reconnect();
  await device.responds('PJLINK 1 498e4a67\r');
  await device.shouldSend(`${DIGEST}%1AVMT 31\r`);
});

spec('says when the password is wrong', async (device) => {
  await device.responds('PJLINK 1 498e4a67\r');
  await device.shouldSend(/%1POWR \?\r$/);
  await device.responds('PJLINK ERRA\r');
  await device.shouldLog('refused the $password setting');
});
