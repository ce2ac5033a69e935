import { fromHex } from 'driverbench/driver';
import { expect, type SpecDevice, spec } from 'driverbench/spec';
import { datagram, TYPES } from './visca-protocol';

// The replies 90 41 FF, 90 51 FF, 90 60 03 FF and 90 61 41 FF are the examples in Sony's command
// list.
const RESET = '0200 0001 00000000 01';

async function exchange(camera: SpecDevice, request: string, ...replies: string[]) {
  await camera.shouldSend(fromHex(request));
  for (const reply of replies) await camera.responds(fromHex(reply));
}

/** Like `exchange`, for messages that are given without their headers. */
async function numbered(
  camera: SpecDevice,
  sequence: number,
  request: string,
  ...replies: string[]
) {
  const type = request.startsWith('81 09') ? TYPES.inquiry : TYPES.command;
  await camera.shouldSend(datagram(type, sequence, [...fromHex(request)]));
  for (const reply of replies)
    await camera.responds(datagram(TYPES.reply, sequence, [...fromHex(reply)]));
}

/** It uses up the sequence numbers to 3. */
async function greet(camera: SpecDevice, panAndTilt = '0D0E0000 01020000') {
  await exchange(camera, RESET, '0201 0001 00000000 01');
  await exchange(camera, '0110 0005 00000001 81 09 04 00 FF', '0111 0004 00000001 90 50 02 FF');
  await numbered(camera, 2, '81 09 06 12 FF', `90 50 ${panAndTilt} FF`);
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

const [STOP_HEAD, STOP_ZOOM] = ['81 01 06 01 01 01 03 03 FF', '81 01 04 07 00 FF'];

/** It leaves both sockets in use, and uses up the sequence numbers to 5. */
async function startMove(camera: SpecDevice) {
  await greet(camera);
  camera.exec('move', 1, 2, 3);
  await numbered(camera, 4, '81 01 06 02 18 14 00000001 00000002 FF', '90 41 FF');
  await numbered(camera, 5, '81 01 04 47 00000003 FF', '90 42 FF');
}

/** The second command has completed by then, which the camera calls an error too. */
async function shouldCancelBoth(camera: SpecDevice, sequence: number) {
  await numbered(camera, sequence, '81 21 FF', '90 61 04 FF');
  await numbered(camera, sequence + 1, '81 22 FF', '90 62 05 FF');
}

spec('cancels both halves of a move, to stop', async (camera) => {
  await startMove(camera);
  const call = camera.exec('stop');
  await shouldCancelBoth(camera, 6);
  await numbered(camera, 8, STOP_HEAD, '90 41 FF', '90 51 FF');
  await numbered(camera, 9, STOP_ZOOM, '90 41 FF', '90 51 FF');
  await call;
});

spec('cancels only what has not completed', async (camera) => {
  await startMove(camera);
  await camera.responds(fromHex('0111 0003 00000004 90 51 FF'));
  camera.exec('home');
  await numbered(camera, 6, '81 22 FF', '90 62 04 FF');
  await numbered(camera, 7, '81 01 06 04 FF');
});

spec("stops a camera whose sockets hold another controller's commands", async (camera) => {
  await greet(camera);
  const call = camera.exec('stop');
  await numbered(camera, 4, STOP_HEAD, '90 60 03 FF');
  await shouldCancelBoth(camera, 5);
  await numbered(camera, 7, STOP_ZOOM, '90 41 FF', '90 51 FF');
  await numbered(camera, 8, STOP_HEAD, '90 41 FF', '90 51 FF');
  await call;
});

spec('does not send a movement again after a stop', async (camera) => {
  await greet(camera);
  const call = camera.exec('home');
  await numbered(camera, 4, '81 01 06 04 FF', '90 60 03 FF');
  camera.exec('stop');
  await numbered(camera, 5, STOP_HEAD, '90 41 FF');
  await numbered(camera, 6, STOP_ZOOM, '90 42 FF');
  await call;
  await numbered(camera, 7, '81 09 06 12 FF');
});

spec('saves a preset only once the camera has arrived', async (camera) => {
  await greet(camera);
  camera.exec('home');
  await numbered(camera, 4, '81 01 06 04 FF', '90 41 FF');
  camera.exec('savePreset', 2);
  await camera.shouldSendNothing(100);
  await camera.responds(fromHex('0111 0003 00000004 90 51 FF'));
  await numbered(camera, 5, '81 01 04 3F 01 01 FF');
});

spec('reads and sends five digits of pan and of tilt', async (camera) => {
  await greet(camera, '0000010000 0F0F0F0F0E');
  expect(camera.state.position).toMatchObject({ pan: 256, tilt: -2 });
  camera.exec('move', -0x9ca7, 0xb3b0);
  await numbered(camera, 4, '81 01 06 02 18 14 0F06030509 000B030B00 FF');
});

spec('reads and sends five digits of pan and four of tilt, with one speed', async (camera) => {
  await greet(camera, '0000010000 0F0F0F0E');
  expect(camera.state.position).toMatchObject({ pan: 256, tilt: -2 });
  await expect(camera.exec('move', 0, 0x8000)).rejects.toThrow('from -32768 to 32767');
  camera.exec('move', 0x8a58, -1);
  await numbered(camera, 4, '81 01 06 02 18 00 00080A0508 0F0F0F0F FF');
});
