import { expect, type SpecDevice, spec } from 'driverbench/spec';

// 0538000108BA, the three commands in one message and the level report are examples in the Serial
// Interface User Guide.
const REPORT = 'F9073800AAAA000095990000000055550000000000005555555548\r\n';

/** The eight level requests use up the tags from g to n. */
async function greet(device: SpecDevice) {
  for (const line of ['~~~', '@A3210038', '@A342000E', '@A3300019']) {
    await device.shouldSend(`${line}\r`);
    await device.responds(`${line}\r`);
  }
  await device.shouldSend('\\05FF00730738004Ag\r');
  await device.responds(`g.${REPORT}`);
  for (const tag of 'hijklmn') {
    await device.shouldSend(/^\\05FF00730738/);
    await device.responds(`${tag}.`);
  }
}

spec('sets the interface up, and reads the levels', async (device) => {
  await greet(device);
  expect(device.state.levels).toEqual({ 0: 0, 2: 34, 5: 100, 9: 100, 10: 100 });
});

spec('finds its confirmation among several messages in a read', async (device) => {
  await greet(device);
  const call = device.exec('power', 8, false);
  await device.shouldSend('\\0538000108BAo\r');
  await device.responds('05143800790333\r\no.0514380001087909090A11\r\n');
  await call;
  expect(device.state.levels).toMatchObject({ 3: 100, 8: 0, 9: 100, 10: 100 });
});

spec('finds its confirmation after noise with no line ending', async (device) => {
  await greet(device);
  const call = device.exec('power', 5, false);
  await device.shouldSend('\\0538000105BDo\r');
  await device.responds('\xfe\x14oo.');
  await call;
  expect(device.state.levels[5]).toBe(0);
  await device.shouldSendNothing();
});

spec('ramps at the nearest rate', async (device) => {
  await greet(device);
  const call = device.exec('level', 0x88, 50, 7);
  await device.shouldSend('\\053800128880A9o\r');
  await device.responds('o.');
  await call;
  expect(device.state.levels[0x88]).toBe(50);
});

spec('asks for the level at which someone stopped a ramp', async (device) => {
  await greet(device);
  await device.responds('05143800092185\r\n');
  await device.shouldSend('\\05FF00730738202Ao\r');
});

spec('passes over a damaged message, and another application', async (device) => {
  await greet(device);
  await device.responds('05143800790334\r\n05143900790332\r\n');
  expect(device.state.levels[3]).toBeUndefined();
});

spec('tries three times, and leaves the level as it was', async (device) => {
  await greet(device);
  const call = device.exec('power', 5, false);
  for (const refusal of ['!', 'o#', 'o%']) {
    await device.shouldSend('\\0538000105BDo\r');
    await device.responds(refusal);
  }
  await expect(call).rejects.toThrow('did not take the command');
  expect(device.state.levels[5]).toBe(100);
});

spec('sets the interface up again after a power cut', async (device) => {
  await greet(device);
  await device.responds('++\r\n');
  await device.shouldSend('~~~\r');
});
