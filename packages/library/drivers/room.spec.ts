import { expect, spec } from 'driverbench/spec';

const mocks = { Display_1: { power: false }, Display_2: { power: false } };

spec('presents on every display', { mocks, settings: { defaultInput: 'vga' } }, async (room) => {
  await room.exec('present');
  for (const display of ['Display_1', 'Display_2']) {
    await room.mock(display).shouldBeCalled('power', true);
    await room.mock(display).shouldBeCalled('input', 'vga');
  }
});

spec('has the side display follow the main one', { mocks }, async (room) => {
  await room.shouldSendNothing();
  await room.mock('Display_1').publishes({ power: true });
  await room.mock('Display_2').shouldBeCalled('power', true);
  expect(room.state).toMatchObject({ displaysOn: 1, inUse: true });
});

spec('tells the caller of a display that fails', { mocks }, async (room) => {
  await room.mock('Display_2').fails('power', 'The lamp is out.');
  await expect(room.exec('shutDown')).rejects.toThrow('The lamp is out.');
  await room.ignoreSent();
});
