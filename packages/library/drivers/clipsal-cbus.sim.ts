import { simulator } from 'driverbench/simulator';
import {
  decode,
  encode,
  type Levels,
  levelsSetBy,
  NIBBLES,
  POINT_TO_MULTIPOINT,
} from './clipsal-cbus-protocol';

const SENSOR = { unit: 0x14, group: 8 };

// An interface to a network with groups 1 to 8. A ramp arrives at once.
const device = simulator({
  tokenize: { delimiter: '\r' },
  state: { smart: false, levels: { 1: 0, 2: 0, 3: 128, 4: 255, 5: 0, 6: 0, 7: 0, 8: 0 } as Levels },
});
const { state } = device;
const application = device.setting('application') ?? 0x38;
const line = (...bytes: number[]) => `${encode(...bytes)}\r\n`;

// In basic mode, the interface echoes.
device.intercept(({ text, connection }) => {
  if (!state.smart) connection.send(`${text}\r`);
});

device.on(/^~+$/, () => {
  state.smart = false;
});

device.on(/^@A3(..)00(..)$/, (_, parameter, value) => {
  if (parameter === '30') state.smart = (Number.parseInt(value, 16) & 0x10) > 0;
  return line(0x32, Number.parseInt(parameter, 16), 0);
});

/** A block's 32 levels take three lines. */
function report(block: number) {
  return [0, 11, 22].map((offset) => {
    const pairs = Array.from({ length: offset === 22 ? 10 : 11 }, (_, index) => {
      const level = state.levels[block + offset + index];
      return level === undefined ? [0, 0] : [NIBBLES[level & 0x0f], NIBBLES[level >> 4]];
    }).flat();
    return line(0xe3 + pairs.length, 0x07, application, block + offset, ...pairs);
  });
}

device.on(/^\\([0-9A-F]+)([g-z]?)$/, (_, digits, tag) => {
  const [header, target, , ...data] = decode(digits) ?? [];
  if (header !== POINT_TO_MULTIPOINT) return '!';
  const confirmation = tag && `${tag}.`;
  if (target === 0xff) return confirmation + report(data[3]).join('');
  for (const [group, level] of Object.entries(target === application ? levelsSetBy(data) : {}))
    if (group in state.levels && level !== undefined) state.levels[Number(group)] = level;
  return confirmation || undefined;
});

device.otherwise('!');

// A movement sensor switches one group by itself.
device.schedule.every('30s', () => {
  const command = [state.levels[SENSOR.group] ? 0x01 : 0x79, SENSOR.group];
  Object.assign(state.levels, levelsSetBy(command));
  if (state.smart) device.send(line(POINT_TO_MULTIPOINT, SENSOR.unit, application, 0, ...command));
});
