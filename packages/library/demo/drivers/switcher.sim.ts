import { simulator } from 'driverbench/simulator';

/** In °C. Each query gets the next, so that every poll changes the driver's state. */
const TEMPERATURES = [38, 39, 41, 42, 40, 39];

const device = simulator({
  tokenize: { delimiter: '\r' },
  terminator: '\r',
  state: { input: '1', polls: 0 },
});

device.on('INPUT?', () => `INPUT=${device.state.input}`);
device.on(/^INPUT ([1-4])$/, (_, input) => {
  device.state.input = input;
  return `INPUT=${input}`;
});
device.on('TEMP?', () => `TEMP=${TEMPERATURES[device.state.polls++ % TEMPERATURES.length]}`);
device.otherwise('ERR');
