import { expect, type SpecDevice, spec } from 'driverbench/spec';

// The responses to 1*3!, 3% and Esc VM are the examples in Extron's user guides.
const BANNER =
  '\r\n(c) Copyright 2011, Extron Electronics, DXP, V1.00\r\nTue, 01 Jan 2030 00:00:00\r\n';
const settings = { outputs: 3 };
const locked = { settings: { ...settings, $password: 'sesame' } };

async function exchange(device: SpecDevice, command: string, response: string) {
  await device.shouldSend(command);
  await device.responds(`${response}\r\n`);
}

async function greet(device: SpecDevice) {
  await device.responds(BANNER);
  await exchange(device, '\x1b1CV\r', 'Vrb1');
  for (const [command, input] of Object.entries({
    '1%': '0',
    '1$': '0',
    '2%': '02',
    '2$': 'E14',
    '3%': '6',
    '3$': '4',
  }))
    await exchange(device, command, input);
  await exchange(device, '\x1bVM\r', 'Mut01002300');
}

spec('reads every tie and mute', { settings }, async (device) => {
  await greet(device);
  expect(device.state.video).toEqual({ 1: 0, 2: 2, 3: 6 });
  expect(device.state.audio).toEqual({ 1: 0, 3: 4 });
  expect(device.state.videoMuted).toMatchObject({ 1: false, 2: true, 5: false, 6: true });
  expect(device.state.audioMuted).toMatchObject({ 2: false, 5: true, 6: true });
});

spec(
  "ties an input, and takes no one else's tie for the response",
  { settings },
  async (device) => {
    await greet(device);
    const call = device.exec('tie', 1, 3);
    await exchange(device, '1*3!', 'Out02 In05 Vid\r\nE22');
    await exchange(device, '1*3!', 'Out3 In1 All');
    await call;
    expect(device.state).toMatchObject({ video: { 2: 5, 3: 1 }, audio: { 3: 1 } });
  },
);

spec('looks again after a change at the front panel', { settings }, async (device) => {
  await greet(device);
  await device.responds('Qik\r\n');
  await device.shouldSend('1%');
});

spec('says why a command is refused', { settings }, async (device) => {
  await greet(device);
  await expect(device.exec('tie', 1, 4)).rejects.toThrow(
    'output must be a whole number from 1 to 3',
  );
  const call = device.exec('recallPreset', 5);
  await exchange(device, '5.', 'E11');
  await expect(call).rejects.toThrow('not saved');
});

spec('waits for the prompt, and signs in before anything else', locked, async (device) => {
  device.exec('muteVideo', 2);
  await device.responds(BANNER);
  await device.shouldSendNothing();
  await device.responds('\r\nPassword:');
  await exchange(device, 'sesame\r', '******\r\nLogin Administrator');
  await exchange(device, '\x1b1CV\r', 'Vrb1');
  await device.shouldSend('2*1B');
});

spec('hangs up when the password is wrong', locked, async (device) => {
  await device.responds(`${BANNER}\r\nPassword:`);
  await device.shouldSend('sesame\r');
  await device.responds('\r\nPassword:');
  await device.shouldLog('refused the $password setting');
  await device.shouldDisconnect();
});

spec('says when a password is needed', { settings }, async (device) => {
  await device.responds(`${BANNER}\r\nPassword:`);
  await device.shouldLog('needs a $password setting');
});

spec('follows a mute in each form that models report it', { settings }, async (device) => {
  await greet(device);
  await device.responds('01Vmt1\r\n03Amt1\r\nVmt02 0\r\nAmt001*1\r\n');
  expect(device.state.videoMuted).toMatchObject({ 1: true, 2: false, 3: false });
  expect(device.state.audioMuted).toMatchObject({ 1: true, 2: false, 3: true });
  await device.shouldSendNothing();
});

spec("takes no one else's mute for the response", { settings }, async (device) => {
  await greet(device);
  const call = device.exec('muteVideo', 1);
  await exchange(device, '1*1B', 'Vmt1*0\r\n11Vmt1\r\n01Amt1\r\nE22');
  await exchange(device, '1*1B', '01Vmt1');
  await call;
  expect(device.state.videoMuted).toMatchObject({ 1: true });
});

for (const message of ['Rpr03', 'Vmt1', 'Zpz'])
  spec(`looks again after ${message}`, { settings }, async (device) => {
    await greet(device);
    await device.responds(`${message}\r\n`);
    await device.shouldSend('1%');
  });
