import { toText } from 'driverbench/driver';
import { simulator } from 'driverbench/simulator';
import { PROMPT, SIGNALS } from './extron-sis-protocol';

const INPUTS = 8;

type Ties = Record<'video' | 'audio', Record<number, number>>;

// A matrix with eight inputs. A command ends at its command character, and anything else at a
// carriage return.
const device = simulator({
  tokenize: {
    callback(bytes): number | false {
      const text = toText(bytes);
      const signingIn = device.connections.some(({ state }) => !state.signedIn);
      const end = text.search(signingIn || text.startsWith('\x1b') ? /\r/ : /[^\d*]/);
      return end >= 0 && end + 1;
    },
  },
  state: {
    ties: { video: {}, audio: {} } as Ties,
    /** By output: 1 for video, 2 for audio and 3 for both. */
    mutes: {} as Record<number, number>,
    presets: {} as Record<number, Ties>,
  },
});
const { state } = device;
const password = device.setting('password');
const outputs = Array.from({ length: device.setting('outputs') ?? 8 }, (_, index) => index + 1);
const line = (text: string | number) => `${text}\r\n`;

device.onConnect((connection) => {
  connection.state.signedIn = !password;
  const date = new Date().toUTCString().replace(' GMT', '');
  const banner = `\r\n(c) Copyright 2011, Extron Electronics, Simulated matrix, V1.00\r\n${date}\r\n`;
  return password ? `${banner}\r\n${PROMPT}` : banner;
});

device.intercept(({ text, connection }) => {
  if (connection.state.signedIn) return;
  connection.state.signedIn = text === `${password}\r`;
  connection.send(`\r\n${connection.state.signedIn ? line('Login Administrator') : PROMPT}`);
  return false;
});

device.on(/^(\d+)\*(\d*)([!%$])$/, (_, input, output, command) => {
  if (Number(input) > INPUTS) return line('E01');
  if (output && !outputs.includes(Number(output))) return line('E12');
  for (const each of output ? [Number(output)] : outputs) {
    if (command !== '$') state.ties.video[each] = Number(input);
    if (command !== '%') state.ties.audio[each] = Number(input);
  }
  const tag = Object.values(SIGNALS).find((signal) => signal.command === command)?.tag;
  return line(`${output && `Out${output} `}In${input} ${tag}`);
});

device.on(/^(\d+)([!%$])$/, (_, output, command) => {
  if (!outputs.includes(Number(output))) return line('E12');
  return line(state.ties[command === '$' ? 'audio' : 'video'][Number(output)] ?? 0);
});

device.on(/^(\d+)\*([01])([BZ])$/, (_, digits, muted, command) => {
  const [output, bit] = [Number(digits), command === 'B' ? 1 : 2];
  if (!outputs.includes(output)) return line('E12');
  state.mutes[output] = (state.mutes[output] & ~bit) | (bit * Number(muted));
  return line(`${command === 'B' ? 'Vmt' : 'Amt'}${output}*${muted}`);
});

device.on(/^(\d+),$/, (_, preset) => {
  state.presets[Number(preset)] = structuredClone(state.ties);
  return line(`Spr${preset.padStart(2, '0')}`);
});

device.on(/^(\d+)\.$/, (_, preset) => {
  const ties = state.presets[Number(preset)];
  if (ties) state.ties = structuredClone(ties);
  return line(ties ? `Rpr${preset.padStart(2, '0')}` : 'E11');
});

device.on('\x1bVM\r', () => line(outputs.map((output) => state.mutes[output] ?? 0).join('')));
device.on(/^\x1b(\d)CV\r$/, ({ connection }, mode) => {
  connection.state.verbose = mode === '1' || mode === '3';
  return line(`Vrb${mode}`);
});
device.otherwise(line('E10'));

// With a setting such as `"frontPanelInterval": "5s"`, someone keeps pressing output 1's mutes.
const frontPanelInterval = device.setting('frontPanelInterval');
if (frontPanelInterval)
  device.schedule.every(frontPanelInterval, () => {
    const muted = state.mutes[1] ? 0 : 1;
    state.mutes[1] = muted * 3;
    for (const connection of device.connections)
      if (connection.state.verbose) connection.send(line(`01Vmt${muted}`) + line(`01Amt${muted}`));
  });
