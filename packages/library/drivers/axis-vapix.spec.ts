import { toBase64 } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';

const PTZ = '/axis-cgi/com/ptz.cgi';

async function reportPosition(device: SpecDevice, pan: number) {
  const request = await device.shouldRequest('GET', `${PTZ}?query=position&camera=1`);
  await device.responds({ body: `pan=${pan}\r\ntilt=-12.5000\r\nzoom=1\r\nautofocus=on\r\n` });
  return request;
}

async function greet(device: SpecDevice) {
  const request = await reportPosition(device, 0);
  await device.shouldRequest('GET', `${PTZ}?query=presetposcam&camera=1`);
  await device.responds({
    body: 'Preset Positions for camera 1\r\npresetposno1=Home\r\npresetposno4=Lectern\r\n',
  });
  return request;
}

spec('answers the challenge, and reads the position', async (device) => {
  await device.shouldRequest('GET', PTZ);
  await device.responds({
    status: 401,
    headers: { 'WWW-Authenticate': 'Digest realm="AXIS", qop="auth", nonce="abc", algorithm=MD5' },
  });
  const { headers } = await greet(device);
  expect(headers.authorization).toMatch(/^Digest username="operator"/);
  expect(device.state.position).toEqual({ pan: 0, tilt: -12.5, zoom: 1 });
  expect(device.state.presets).toEqual({ 1: 'Home', 4: 'Lectern' });
});

spec('follows a move until the camera is at rest', async (device) => {
  await greet(device);
  const call = device.exec('move', 40, -12.5);
  await device.shouldRequest('GET', `${PTZ}?pan=40&tilt=-12.5&zoom=1&camera=1`);
  await device.responds({ status: 204 });
  await call;
  for (const pan of [25, 40, 40]) await reportPosition(device, pan);
  await device.shouldSendNothing('10s');
  expect(device.state.position.pan).toBe(40);
});

spec('drives on every axis at once', async (device) => {
  await greet(device);
  await expect(device.exec('drive', 101)).rejects.toThrow('pan must be a number from -100 to 100');
  device.exec('drive', -30, 10, 5);
  const { query } = await device.shouldRequest('GET', PTZ);
  expect(query).toMatchObject({ continuouspantiltmove: '-30,10', continuouszoommove: '5' });
});

spec('finds an error behind a 200', async (device) => {
  await greet(device);
  const call = device.exec('recallPreset', 9);
  await device.shouldRequest('GET', `${PTZ}?gotoserverpresetno=9&camera=1`);
  await device.responds({ status: 200, body: 'Error:\r\nNo such preset\r\n' });
  await expect(call).rejects.toThrow('No such preset');
});

spec('says when the login is wrong', async (device) => {
  await device.shouldRequest('GET', PTZ);
  await device.responds({ status: 403 });
  await device.shouldLog('refused the user and $password settings');
});

const BASIC = 'Basic realm="AXIS"';
const secure = { uri: 'https://192.0.2.1' };

/** Gives the credentials that the request carried. */
async function challenge(device: SpecDevice, schemes: string) {
  const { headers } = await device.shouldRequest('GET', PTZ);
  await device.responds({ status: 401, headers: { 'WWW-Authenticate': schemes } });
  return headers.authorization;
}

spec('answers Basic over HTTPS, and then sends it unasked', secure, async (device) => {
  expect(await challenge(device, BASIC)).toBeUndefined();
  const { headers } = await greet(device);
  expect(headers.authorization).toBe(`Basic ${toBase64('operator:factory-default')}`);
  device.exec('home');
  const next = await device.shouldRequest('GET', `${PTZ}?move=home&camera=1`);
  expect(next.headers.authorization).toBe(headers.authorization);
});

spec('says when the Basic login is wrong', secure, async (device) => {
  await challenge(device, BASIC);
  expect(await challenge(device, BASIC)).toMatch(/^Basic /);
  await device.shouldLog('refused the user and $password settings');
  await device.shouldSendNothing();
});

spec('keeps to Digest where both are offered', secure, async (device) => {
  const both = `${BASIC}, Digest realm="AXIS", qop="auth", nonce="abc"`;
  await challenge(device, both);
  expect(await challenge(device, both)).toMatch(/^Digest /);
  await device.shouldLog('refused the user and $password settings');
  await device.shouldSendNothing();
});

spec('does not answer Basic over plain HTTP', async (device) => {
  expect(await challenge(device, BASIC)).toBeUndefined();
  await device.shouldLog('would send the password unencrypted');
  await device.shouldSendNothing();
});
