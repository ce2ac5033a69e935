import { type Connection, simulator } from 'driverbench/simulator';
import { ACK } from './mpd-protocol';

/** The titles of the files in the music folder. */
const MUSIC: Record<string, string> = {
  'chime.wav': 'Chime',
  'lobby/café.wav': 'Café',
  'lobby/the "late" set.wav': 'The "late" set',
};

// An mpd whose songs never end. `current` is a position in the queue, or -1.
const device = simulator({
  tokenize: { delimiter: '\n', encoding: 'utf-8' },
  terminator: '\n',
  state: { playback: 'stop', volume: 100, queue: [] as string[], current: -1 },
});
const { state } = device;
const password = device.setting('password');

function refuse(code: number, reason: string): never {
  throw Object.assign(new Error(reason), { code });
}

/** Answers a connection's `idle`, if something that it asked about has changed. */
function notify(connection: Connection) {
  const { idle, changes } = connection.state;
  const news = ['playlist', 'player', 'mixer'].filter(
    (name) => idle && changes[name] && (idle.length === 0 || idle.includes(name)),
  );
  if (news.length === 0) return;
  Object.assign(connection.state, { idle: null, changes: {} });
  connection.send([...news.map((name) => `changed: ${name}`), 'OK'].join('\n'));
}

function changed(subsystem: string) {
  for (const connection of device.connections) connection.state.changes[subsystem] = true;
}

/** A position past the end of the queue stops playing. */
function moveTo(position: number, playback = 'play') {
  const isSong = position in state.queue;
  if (isSong || state.playback !== 'stop') changed('player');
  Object.assign(
    state,
    isSong ? { current: position, playback } : { current: -1, playback: 'stop' },
  );
}

function skip(step: number) {
  if (state.playback === 'stop') refuse(ACK.state, 'Not playing');
  moveTo(Math.max(state.current + step, 0));
}

const positionIn = (text: string) =>
  text in state.queue ? Number(text) : refuse(ACK.argument, 'Bad song index');

const describe = (position: number) => [
  `file: ${state.queue[position]}`,
  `Title: ${MUSIC[state.queue[position]]}`,
  'duration: 60.000',
  `Pos: ${position}`,
];

/** A query gives its lines. */
const COMMANDS: Record<string, (argument?: string) => unknown> = {
  ping() {},
  password: (given) => given === password || refuse(ACK.password, 'incorrect password'),
  status: () => [
    `volume: ${state.volume}`,
    `playlistlength: ${state.queue.length}`,
    `state: ${state.playback}`,
    ...(state.current < 0 ? [] : [`song: ${state.current}`]),
  ],
  currentsong: () => state.current >= 0 && describe(state.current),
  playlistinfo: () => state.queue.flatMap((_, position) => describe(position)),
  play: (position) => moveTo(position ? positionIn(position) : Math.max(state.current, 0)),
  pause: (on) => state.playback !== 'stop' && moveTo(state.current, on === '0' ? 'play' : 'pause'),
  stop: () => state.playback !== 'stop' && moveTo(state.current, 'stop'),
  next: () => skip(1),
  previous: () => skip(-1),
  setvol(level = '') {
    if (!/^\d+$/.test(level)) refuse(ACK.argument, `Integer expected: ${level}`);
    if (Number(level) > 100) refuse(ACK.argument, `Number too large: ${level}`);
    state.volume = Number(level);
    changed('mixer');
  },
  add(uri) {
    const files = Object.keys(MUSIC).filter((file) => !uri || `${file}/`.startsWith(`${uri}/`));
    if (files.length === 0) refuse(ACK.missing, 'No such directory');
    state.queue.push(...files);
    changed('playlist');
  },
  delete(text = '') {
    const position = positionIn(text);
    state.queue.splice(position, 1);
    changed('playlist');
    if (position < state.current) state.current--;
    else if (position === state.current)
      moveTo(state.playback === 'stop' ? -1 : position, state.playback);
  },
  clear() {
    state.queue = [];
    changed('playlist');
    moveTo(-1);
  },
};

device.onConnect((connection) => {
  Object.assign(connection.state, { allowed: !password, idle: null, changes: {} });
  return 'OK MPD 0.23.5';
});

// A `noidle` that crossed with the answer to `idle` gets no answer of its own.
device.on('noidle', ({ connection }) => {
  if (!connection.state.idle) return;
  connection.state.idle = null;
  return 'OK';
});

device.otherwise(({ text, connection }) => {
  // mpd hangs up on any other command during `idle`.
  if (connection.state.idle) return connection.close();
  const [verb, ...args] = [...text.matchAll(/"((?:\\.|[^"\\])*)"|\S+/g)].map(
    ([word, quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? word,
  );
  if (verb !== 'idle' && !Object.hasOwn(COMMANDS, verb))
    return `ACK [${ACK.unknown}@0] {} unknown command "${verb}"`;
  try {
    if (!connection.state.allowed && verb !== 'password' && verb !== 'ping')
      refuse(ACK.permission, `you don't have permission for "${verb}"`);
    if (verb === 'idle') {
      connection.state.idle = args;
      return;
    }
    const lines = COMMANDS[verb](args[0]);
    if (verb === 'password') connection.state.allowed = true;
    return [...(Array.isArray(lines) ? lines : []), 'OK'].join('\n');
  } catch (error) {
    const { code, message } = error as Error & { code: number };
    return `ACK [${code}@0] {${verb}} ${message}`;
  } finally {
    device.connections.forEach(notify);
  }
});
