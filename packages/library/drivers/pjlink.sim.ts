import { md5, randomBytes, toHex } from 'driverbench/driver';
import { simulator } from 'driverbench/simulator';
import { INPUTS } from './pjlink-protocol';

/** In milliseconds. A real lamp takes half a minute or more to warm up or cool down. */
const LAMP_TIME = 800;
const IDLE_LIMIT = 30_000;

// A PJLink class 1 projector. Change it and save: the driver stays connected.
const device = simulator({
  tokenize: { delimiter: '\r', encoding: 'utf-8' },
  terminator: '\r',
  state: { on: false, steadyAt: 0, input: INPUTS.hdmi1, mute: '30' },
});
const { state } = device;
const password = device.setting('password');
const inputs = Object.values<string>({ ...INPUTS, ...device.setting('inputs') });
const busy = () => Date.now() < state.steadyAt;

device.onConnect((connection) => {
  connection.state.heardAt = Date.now();
  if (!password) return 'PJLINK 0';
  const seed = toHex(randomBytes(4));
  connection.state.digest = toHex(md5(seed + password));
  return `PJLINK 1 ${seed}`;
});

device.schedule.every('1s', () => {
  for (const connection of device.connections)
    if (Date.now() - connection.state.heardAt > IDLE_LIMIT) connection.close();
});

// With a password, a connection's first command has to start with the digest.
device.intercept(({ text, connection }) => {
  connection.state.heardAt = Date.now();
  const { digest = '' } = connection.state;
  if (text.startsWith(digest)) {
    connection.state.digest = '';
    return text.slice(digest.length);
  }
  connection.send('PJLINK ERRA');
  connection.close();
  return false;
});

device.on('%1POWR ?', () => `%1POWR=${Number(state.on) + (busy() ? 2 : 0)}`);
device.onPrefix('%1POWR ', (_, value) => {
  if (value !== '0' && value !== '1') return '%1POWR=ERR2';
  if (state.on === (value === '1')) return '%1POWR=OK';
  if (busy()) return '%1POWR=ERR3';
  Object.assign(state, { on: !state.on, steadyAt: Date.now() + LAMP_TIME });
  return '%1POWR=OK';
});

/** A value that can be read and set while the projector is fully on. */
function control(name: string, key: 'input' | 'mute', values: string[]) {
  device.onPrefix(`%1${name} `, (_, value) => {
    if (value !== '?' && !values.includes(value)) return `%1${name}=ERR2`;
    if (!state.on || busy()) return `%1${name}=ERR3`;
    if (value === '?') return `%1${name}=${state[key]}`;
    state[key] = value;
    return `%1${name}=OK`;
  });
}

control('INPT', 'input', inputs);
control('AVMT', 'mute', ['30', '31']);
device.on('%1LAMP ?', () => `%1LAMP=1204 ${Number(state.on)}`);
device.on('%1NAME ?', '%1NAME=Simulated projector');
device.on('%1INST ?', `%1INST=${inputs.join(' ')}`);
device.on('%1ERST ?', '%1ERST=000000');
device.on('%1CLSS ?', '%1CLSS=1');
device.on(/^%1(\w{4}) /, (_, name) => `%1${name}=ERR1`);
