import { simulator } from 'driverbench/simulator';

// Made from a recording of "amp". It knows only the requests that were heard there.
const device = simulator({
  tokenize: { delimiter: '\r' },
});

device.on('VOL 40', 'VOL=40\r');
device.on('VOL 55', 'VOL=55\r');
device.on(/^LOGIN .* .* .*$/s, 'OK\r');
