import { randomBytes, toHex } from 'driverbench/driver';
import { type ReceivedRequest, simulator } from 'driverbench/simulator';

const RANGES = { pan: [-170, 170], tilt: [-30, 90], zoom: [1, 20] };

// A pan-tilt-zoom camera: JSON over HTTP, behind Digest authentication.
const device = simulator({ state: { pan: 0, tilt: 0, zoom: 1 } });
const { state } = device;

device.requireLogin({
  scheme: 'digest',
  algorithm: 'SHA-256',
  realm: 'camera',
  user: 'operator',
  password: 'factory-default',
});

device.get('/api/status_of', (request) =>
  position(
    request,
    request.query.coordinates === 'detailed' ? state : { pan: state.pan, tilt: state.tilt },
  ),
);

device.put('/api/position', (request) => {
  const wanted = request.json();
  for (const [axis, [least, most]] of Object.entries(RANGES)) {
    if (typeof wanted[axis] !== 'number' || wanted[axis] < least || wanted[axis] > most)
      return { status: 400, json: { error: `${axis} must be from ${least} to ${most}.` } };
  }
  return position(
    request,
    Object.assign(state, { pan: wanted.pan, tilt: wanted.tilt, zoom: wanted.zoom }),
  );
});

/** A visitor who has no cookie yet is given one. */
function position({ headers }: ReceivedRequest, coords: object) {
  const cookies = headers.cookie ? [] : [`visitor=${toHex(randomBytes(6))}; Path=/; HttpOnly`];
  return { json: { coords }, headers: { 'Set-Cookie': cookies } };
}
