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
    // A command may come in either case.
    return text.slice(digest.length).toUpperCase();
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

/** A value that can be read, and set to one of `values`, while the projector is fully on. */
function control(
  name: string,
  key: 'input' | 'mute',
  values: string[],
  next = (value: string) => value,
) {
  device.onPrefix(`%1${name} `, (_, value) => {
    if (value !== '?' && !values.includes(value)) return `%1${name}=ERR2`;
    if (!state.on || busy()) return `%1${name}=ERR3`;
    if (value === '?') return `%1${name}=${state[key]}`;
    state[key] = next(value);
    return `%1${name}=OK`;
  });
}

/** The first digit is 1 for picture, 2 for sound and 3 for both. Nothing muted reads as 30. */
function muteAfter([parts, on]: string) {
  const before = state.mute === '30' ? 0 : Number(state.mute[0]);
  const muted = on === '1' ? before | Number(parts) : before & ~Number(parts);
  return muted ? `${muted}1` : '30';
}

/** A value that can only be read, on standby too. */
function reading(name: string, read: () => string) {
  device.onPrefix(`%1${name} `, (_, value) => `%1${name}=${value === '?' ? read() : 'ERR2'}`);
}

control('INPT', 'input', inputs);
control('AVMT', 'mute', ['10', '11', '20', '21', '30', '31'], muteAfter);
reading('LAMP', () => `1204 ${Number(state.on)}`);
reading('NAME', () => 'Simulated projector');
reading('INF1', () => 'Driverbench');
reading('INF2', () => 'PJLink simulator');
reading('INFO', () => 'Firmware 1.0');
reading('INST', () => inputs.join(' '));
reading('ERST', () => '000000');
reading('CLSS', () => '1');
device.on(/^(%\d\w{4}) /, (_, command) => `${command}=ERR1`);
