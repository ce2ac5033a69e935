import { md5, randomBytes, toHex } from 'driverbench/driver';
import { simulator } from 'driverbench/simulator';
import { INPUTS } from './pjlink-protocol';

// A PJLink class 1 projector that needs no time to warm up. Change it and save: the driver stays connected.
const device = simulator({
  tokenize: { delimiter: '\r', encoding: 'utf-8' },
  terminator: '\r',
  state: { power: '0', input: INPUTS.hdmi1, mute: '30' },
});
const { state } = device;
const password = device.setting('password');
const inputs = Object.values(INPUTS);

device.onConnect((connection) => {
  if (!password) return 'PJLINK 0';
  const seed = toHex(randomBytes(4));
  connection.state.digest = toHex(md5(seed + password));
  return `PJLINK 1 ${seed}`;
});

// With a password, a connection's first command has to start with the digest.
device.intercept(({ text, connection }) => {
  const { digest = '' } = connection.state;
  if (text.startsWith(digest)) {
    connection.state.digest = '';
    return text.slice(digest.length);
  }
  connection.send('PJLINK ERRA');
  connection.close();
  return false;
});

/** A value that can be read and set. Only the power can be while the projector is off. */
function control(name: string, key: keyof typeof state, values: string[]) {
  device.onPrefix(`%1${name} `, (_, value) => {
    if (value !== '?' && !values.includes(value)) return `%1${name}=ERR2`;
    if (key !== 'power' && state.power === '0') return `%1${name}=ERR3`;
    if (value === '?') return `%1${name}=${state[key]}`;
    state[key] = value;
    return `%1${name}=OK`;
  });
}

control('POWR', 'power', ['0', '1']);
control('INPT', 'input', inputs);
control('AVMT', 'mute', ['30', '31']);
device.on('%1LAMP ?', () => `%1LAMP=1204 ${state.power}`);
device.on('%1NAME ?', '%1NAME=Simulated projector');
device.on('%1INST ?', `%1INST=${inputs.join(' ')}`);
device.on('%1ERST ?', '%1ERST=000000');
device.on('%1CLSS ?', '%1CLSS=1');
device.on(/^%1(\w{4}) /, (_, name) => `%1${name}=ERR1`);
