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

spec('does not switch a display twice', { mocks }, async (room) => {
  await room.exec('present');
  await room.ignoreSent();
  await room.mock('Display_1').publishes({ power: true });
  await room.shouldSendNothing();
});

spec(
  'can leave each display to itself',
  { mocks, settings: { followFirst: false } },
  async (room) => {
    await room.mock('Display_1').publishes({ power: true });
    await room.shouldSendNothing();
  },
);

spec('mutes only what is on', { mocks: { ...mocks, Display_3: { power: true } } }, async (room) => {
  expect(room.state.displaysOn).toBe(1);
  await room.exec('mute');
  await room.mock('Display_3').shouldBeCalled('mute', true);
  await room.shouldSendNothing();
});

spec('tells the caller of a display that fails', { mocks }, async (room) => {
  await room.mock('Display_1').fails('power', 'The lamp is out.');
  await expect(room.exec('present')).rejects.toThrow('Display_1: The lamp is out.');
  await room.mock('Display_1').shouldBeCalled('power', true);
  await room.mock('Display_2').shouldBeCalled('power', true);
  await room.mock('Display_2').shouldBeCalled('input', 'hdmi1');
});

spec(
  'shuts down at night',
  { mocks, settings: { shutDownAt: '0 1 * * *', timezone: 'UTC' } },
  async (room) => {
    await room.shouldSendNothing('59m');
    await room.advance('1m');
    for (const display of ['Display_1', 'Display_2'])
      await room.mock(display).shouldBeCalled('power', false);
  },
);
