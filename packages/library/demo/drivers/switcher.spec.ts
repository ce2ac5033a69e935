import { expect, type SpecDevice, spec } from 'driverbench/spec';

spec('polls the temperature', async (device) => {
  await answerFirstQueries(device);
  await device.advance('5s');
  await device.shouldSend('TEMP?\r');
  await device.responds('TEMP=41\r');
  expect(device.state.temperature).toBe(41);
});

spec('selects an input', async (device) => {
  await answerFirstQueries(device);
  const call = device.exec('select', 3);
  await device.shouldSend('INPUT 3\r');
  await device.responds('INPUT=3\r');
  await call;
  expect(device.state.input).toBe(3);
});

spec('keeps its input when the switcher refuses another', async (device) => {
  await answerFirstQueries(device);
  const call = device.exec('select', 9);
  await device.shouldSend('INPUT 9\r');
  await device.responds('ERR\r');
  await expect(call).rejects.toMatchObject({ code: 'aborted' });
  expect(device.state.input).toBe(1);
});

async function answerFirstQueries(device: SpecDevice) {
  await device.shouldSend('INPUT?\r');
  await device.responds('INPUT=1\r');
  await device.shouldSend('TEMP?\r');
  await device.responds('TEMP=38\r');
}
