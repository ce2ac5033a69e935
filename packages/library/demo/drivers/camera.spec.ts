import { expect, spec } from 'driverbench/spec';

const HOME = { pan: 0, tilt: 0, zoom: 1 };

spec('answers the challenge, and reads the position', async (device) => {
  await device.shouldRequest('GET', '/api/status_of?coordinates=detailed');
  await device.responds({
    status: 401,
    headers: { 'WWW-Authenticate': 'Digest realm="camera", qop="auth", nonce="abc"' },
  });
  const { headers } = await device.shouldRequest('GET', '/api/status_of');
  expect(headers.authorization).toMatch(/^Digest username="operator"/);
  await device.responds({ json: { coords: HOME } });
  expect(device.state.position).toEqual(HOME);
});

spec('keeps its position when a move is refused', async (device) => {
  await device.shouldRequest('GET', '/api/status_of');
  await device.responds({ json: { coords: HOME } });

  const call = device.exec('move', 500);
  const request = await device.shouldRequest('PUT', '/api/position');
  expect(request.json()).toEqual({ ...HOME, pan: 500 });
  await device.responds({ status: 400, json: { error: 'pan must be from -170 to 170.' } });
  await expect(call).rejects.toMatchObject({ code: 'aborted' });
  expect(device.state.position).toEqual(HOME);
});
