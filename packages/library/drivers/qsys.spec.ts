import { expect, type SpecDevice, spec } from 'driverbench/spec';

const ACTIVE = { State: 'Active', DesignName: 'Hörsaal', DesignCode: 'a1' };
const Id = 'driverbench';

const says = (core: SpecDevice, message: object) =>
  core.responds(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\0`);

/** Checks the next request, and gives its id. */
async function asked(core: SpecDevice, method: string, params: unknown): Promise<number> {
  const { text } = await core.shouldSend(/^\{.*\}\0$/);
  const { id, ...request } = JSON.parse(text.slice(0, -1));
  expect(request).toEqual({ jsonrpc: '2.0', method, params });
  return id;
}

async function answer(core: SpecDevice, method: string, params: unknown, result: unknown = true) {
  await says(core, { id: await asked(core, method, params), result });
}

const settings = {
  user: 'av',
  $password: '1234',
  controls: ['Gain'],
  components: { Mic: ['mute'] },
};
const LOGON = { User: 'av', Password: '1234' };
const MIC = { Name: 'Mic', Controls: [{ Name: 'mute' }] };

async function logOn(core: SpecDevice, status = ACTIVE) {
  await says(core, { method: 'EngineStatus', params: status });
  await answer(core, 'Logon', LOGON);
  await answer(core, 'StatusGet', 0, status);
}

async function makeGroup(core: SpecDevice) {
  await answer(core, 'ChangeGroup.AddControl', { Id, Controls: ['Gain'] });
  await answer(core, 'ChangeGroup.AddComponentControl', { Id, Component: MIC });
  return asked(core, 'ChangeGroup.AutoPoll', { Id, Rate: 0.25 });
}

spec('logs on and makes its change group on each connection', { settings }, async (core) => {
  await logOn(core);
  await says(core, { id: await makeGroup(core), result: true });
  const Changes = [
    { Name: 'Gain', Value: -12, String: '-12.0dB', Position: 0.7 },
    { Component: 'Mic', Name: 'mute', Value: 1, String: 'muted' },
  ];
  await says(core, { method: 'ChangeGroup.Poll', params: { Id, Changes } });
  await core.reload();
  await core.shouldSendNothing();

  await core.disconnect();
  await core.reconnect();
  await logOn(core);
  const id = await makeGroup(core);
  for (const Value of [-6, -3])
    await says(core, { id, result: { Id, Changes: [{ Name: 'Gain', Value }] } });
  expect(core.state).toMatchObject({
    engine: { state: 'Active', design: 'Hörsaal' },
    controls: { Gain: { value: -3 } },
    components: { Mic: { mute: { value: 1, text: 'muted' } } },
  });
});

spec('makes the group when a standby Core takes over', { settings }, async (core) => {
  await logOn(core, { ...ACTIVE, State: 'Standby' });
  await core.shouldSendNothing();
  await says(core, { method: 'EngineStatus', params: ACTIVE });
  await says(core, { id: await makeGroup(core), result: true });
  await says(core, { method: 'EngineStatus', params: ACTIVE });
  await core.shouldSendNothing();
});

spec('goes past a misspelt control, but starts over after silence', { settings }, async (core) => {
  await logOn(core);
  const id = await asked(core, 'ChangeGroup.AddControl', { Id, Controls: ['Gain'] });
  await says(core, { id, error: { code: 8, message: 'Unknown control' } });
  await core.shouldLog(/Gain.*Unknown control/s);
  await asked(core, 'ChangeGroup.AddComponentControl', { Id, Component: MIC });
  await core.shouldDisconnect({ within: '6s' });
  await core.reconnect();
  await logOn(core);
  await makeGroup(core);
});

spec('takes replies in any order, among events and junk', async (core) => {
  await answer(core, 'StatusGet', 0, ACTIVE);
  const setting = core.exec('setControl', 'Nope', -6, 2);
  const first = await asked(core, 'Control.Set', { Name: 'Nope', Value: -6, Ramp: 2 });
  const getting = core.exec('getControls', ['Gain']);
  const second = await asked(core, 'Control.Get', ['Gain']);
  for (let count = 0; count < 5; count++)
    await says(core, { method: 'ChangeGroup.Poll', params: { Id, Changes: [] } });
  await core.responds('{"id":\0null\0');
  await says(core, { id: second, result: [{ Name: 'Gain', Value: -12 }] });
  await says(core, { id: first, error: { code: 8, message: 'Unknown control' } });
  expect(await getting).toEqual({ Gain: { value: -12 } });
  await expect(setting).rejects.toThrow('refused Control.Set: Unknown control (8)');
});

spec('notices that a component lacks a control that it set', async (core) => {
  await answer(core, 'StatusGet', 0, ACTIVE);
  const call = core.exec('setComponent', 'Mic', { mute: true });
  await answer(core, 'Component.Set', { Name: 'Mic', Controls: [{ Name: 'mute', Value: true }] });
  await answer(core, 'Component.Get', MIC, { Name: 'Mic', Controls: [] });
  await expect(call).rejects.toThrow('no control mute');
});

spec('keeps the connection alive', async (core) => {
  await answer(core, 'StatusGet', 0, ACTIVE);
  await core.advance('25s');
  await asked(core, 'NoOp', {});
});

spec('says when the logon is refused', { settings }, async (core) => {
  const id = await asked(core, 'Logon', LOGON);
  await says(core, { id, error: { code: 10, message: 'Logon required' } });
  await core.shouldLog('Check the user and $password settings');
  await says(core, { method: 'EngineStatus', params: ACTIVE });
  await core.shouldSendNothing();
});
