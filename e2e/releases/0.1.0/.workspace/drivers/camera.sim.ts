import { simulator } from 'driverbench/simulator';

// Made from a recording of "camera". It knows only the requests that were heard there.
const device = simulator();

device.get('/position', { status: 200, json: { pan: 12, tilt: -3 } });
