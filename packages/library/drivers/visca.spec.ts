import { fromHex } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';

// The replies 90 41 FF, 90 51 FF, 90 60 03 FF and 90 61 41 FF are the examples in Sony's command
// list.
const RESET = '0200 0001 00000000 01';

async function exchange(camera: SpecDevice, request: string, ...replies: string[]) {
  await camera.shouldSend(fromHex(request));
  for (const reply of replies) await camera.responds(fromHex(reply));
}

/** It uses up the sequence numbers to 3. */
async function greet(camera: SpecDevice) {
  await exchange(camera, RESET, '0201 0001 00000000 01');
  await exchange(camera, '0110 0005 00000001 81 09 04 00 FF', '0111 0004 00000001 90 50 02 FF');
  await exchange(
    camera,
    '0110 0005 00000002 81 09 06 12 FF',
    '0111 000B 00000002 90 50 0D0E0000 01020000 FF',
  );
  await exchange(
    camera,
    '0110 0005 00000003 81 09 04 47 FF',
    '0111 0007 00000003 90 50 04000000 FF',
  );
}

spec('resets the sequence, and reads the position', async (camera) => {
  await greet(camera);
  expect(camera.state).toMatchObject({
    power: true,
    position: { pan: -0x2200, tilt: 0x1200, zoom: 0x4000 },
  });
});

spec('takes a late completion for no other reply', async (camera) => {
  await greet(camera);
  const call = camera.exec('move', -1, 0x123, 0x2000);
  await exchange(
    camera,
    '0100 000F 00000004 81 01 06 02 18 14 0F0F0F0F 00010203 FF',
    '0111 0003 00000004 90 41 FF',
  );
  await exchange(
    camera,
    '0100 0009 00000005 81 01 04 47 02000000 FF',
    '0111 0003 00000004 90 51 FF',
    '0111 0004 00000005 90 61 41 FF',
  );
  await expect(call).rejects.toThrow('cannot do that now');
});

spec('drives up and to the left, zooming in', async (camera) => {
  await greet(camera);
  camera.exec('drive', -100, 50, 100);
  await exchange(
    camera,
    '0100 0009 00000004 81 01 06 01 18 0A 01 01 FF',
    '0111 0003 00000004 90 41 FF',
  );
  await exchange(camera, '0100 0006 00000005 81 01 04 07 27 FF');
});

spec('sends again after a lost datagram, and after a full buffer', async (camera) => {
  await greet(camera);
  const call = camera.exec('recallPreset', 1);
  await exchange(camera, '0100 0007 00000004 81 01 04 3F 02 00 FF');
  await exchange(
    camera,
    '0100 0007 00000005 81 01 04 3F 02 00 FF',
    '0111 0004 00000005 90 60 03 FF',
  );
  await exchange(camera, '0100 0007 00000006 81 01 04 3F 02 00 FF', '0111 0003 00000006 90 41 FF');
  await call;
});

spec('starts again when the camera has lost count', async (camera) => {
  await greet(camera);
  const call = camera.exec('power', false);
  await exchange(camera, '0100 0006 00000004 81 01 04 00 03 FF', '0200 0002 00000004 0F 01');
  await exchange(camera, RESET);
  await exchange(camera, '0100 0006 00000001 81 01 04 00 03 FF', '0111 0003 00000001 90 41 FF');
  await call;
  expect(camera.state.power).toBe(false);
});
