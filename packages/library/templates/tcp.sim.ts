import { simulator } from 'driverbench/simulator';

const device = simulator({
  tokenize: { delimiter: '\r' },
  terminator: '\r',
  state: { power: 'OFF' },
});

device.on('POWER?', () => `POWER=${device.state.power}`);
device.on(/^POWER (ON|OFF)$/, (_, power) => {
  device.state.power = power;
  return `POWER=${power}`;
});
device.otherwise('ERROR');
