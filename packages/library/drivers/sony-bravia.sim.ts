import { simulator } from 'driverbench/simulator';
import { FAILED, FRAMING, INPUTS, message, NOT_FOUND, partsOf } from './sony-bravia-protocol';

// A display that tells every connection of each change. While it is off, it takes only POWR.
const device = simulator<Record<string, number>>({
  tokenize: FRAMING,
  state: { POWR: 0, INPT: INPUTS.hdmi1, PMUT: 0, AMUT: 0, VOLU: 20 },
});
const { state } = device;

device.otherwise(({ text, connection }) => {
  const { type, name, value: digits } = partsOf(text);
  if (!Object.hasOwn(state, name) || (name !== 'POWR' && !state.POWR))
    return message('A', name, FAILED);
  if (type === 'E') return message('A', name, state[name]);

  const value = Number(digits);
  if (name === 'INPT' && !Object.values(INPUTS).includes(value))
    return message('A', name, NOT_FOUND);
  if (name !== 'INPT' && !(value <= (name === 'VOLU' ? 100 : 1))) return message('A', name, FAILED);

  connection.send(message('A', name, 0));
  if (state[name] !== value) device.send(message('N', name, value));
  state[name] = value;
});
