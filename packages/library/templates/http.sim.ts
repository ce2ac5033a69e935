import { simulator } from 'driverbench/simulator';

const device = simulator({ state: { power: false } });

device.get('/status', () => ({ json: device.state }));
device.put('/status', (request) => {
  device.state.power = request.json().power;
  return { json: device.state };
});
