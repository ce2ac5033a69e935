import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { libraryModule, requireProgram, simulatorPort, startDaemon } from './testing/daemons.ts';

const MPD = '/usr/bin/mpd';
const PASSWORD = 'open "sesame"';
const LOGIN = `password ${JSON.stringify(PASSWORD)}`;
const settings = { $password: PASSWORD };
/** The simulator has the same. */
const MUSIC = ['chime.wav', 'lobby/café.wav', 'lobby/the "late" set.wav'];

requireProgram(MPD);

/** Silence in 8-bit mono, at 100 samples a second. */
function wav(seconds: number) {
  const file = Buffer.alloc(44 + seconds * 100, 0x80);
  file.write('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x64\0\0\0\x64\0\0\0\x01\0\x08\0data', 'latin1');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(file.length - 44, 40);
  return file;
}

async function listen(server = createServer()) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, port: server.address().port };
}

async function startMpd(files = MUSIC, seconds = 600) {
  const { server, port } = await listen();
  await once(server.close(), 'close');
  await startDaemon(MPD, /update: finished/, (home) => {
    for (const file of files) {
      mkdirSync(dirname(join(home, 'music', file)), { recursive: true });
      writeFileSync(join(home, 'music', file), wav(seconds));
    }
    const config = `
      music_directory "${home}/music"
      db_file "${home}/database"
      bind_to_address "127.0.0.1"
      port "${port}"
      zeroconf_enabled "no"
      password ${JSON.stringify(`${PASSWORD}@read,add,control`)}
      audio_output {
        type "null"
        name "nowhere"
        mixer_type "software"
      }\n`;
    writeFileSync(join(home, 'mpd.conf'), config);
    return ['--no-daemon', '--stderr', '--verbose', join(home, 'mpd.conf')];
  });
  return port;
}

/** Another client. It sends lines, and gives those of the next reply. */
async function clientOf(port: number) {
  const socket = connect(port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const lines = createInterface(socket)[Symbol.asyncIterator]();
  await lines.next();
  return async (request: string) => {
    socket.write(`${request}\n`);
    const reply: string[] = [];
    while (!/^(OK|ACK .*|closed)$/.test(reply.at(-1))) reply.push((await lines.next()).value ?? 'closed');
    return reply;
  };
}

/** The driver, behind a relay that can hold back what mpd says, and another client beside it. */
async function relayedPlayer(port: number) {
  const relay = { sent: '', held: '', holdsAfter: undefined, release(_bytes?: number) {} };
  const listener = await listen(
    createServer((driver) => {
      const mpd = connect(port, '127.0.0.1');
      for (const socket of [driver, mpd]) socket.on('error', () => {}).setEncoding('latin1');
      driver.on('data', (text) => (relay.sent += text)).on('data', (text) => mpd.write(text, 'latin1'));
      relay.release = (bytes = Infinity) => {
        driver.write(relay.held.slice(0, bytes), 'latin1');
        relay.held = relay.held.slice(bytes);
        if (bytes === Infinity) relay.holdsAfter = undefined;
      };
      mpd.on('data', (text) => {
        if (relay.holdsAfter?.test(relay.sent)) relay.held += text;
        else driver.write(text, 'latin1');
      });
    }),
  );
  onTestFinished(() => void listener.server.close());
  const other = await clientOf(port);
  await other(LOGIN);
  const player = await libraryModule('mpd', { port: listener.port, settings });
  await expect.poll(() => player.state()).toMatchObject({ volume: 100 });
  await expect.poll(() => relay.sent).toMatch(/\nidle .*\n$/);
  return { player, other, relay };
}

test('follows a volume change by another client while it lists a queue of 500 songs', async () => {
  const files = Array.from({ length: 500 }, (_, index) => `première ${1000 + index}.wav`);
  const { player, other, relay } = await relayedPlayer(await startMpd(files, 1));
  await other('add ""');
  await expect.poll(() => player.state()).toMatchObject({ queueLength: 500 });

  relay.holdsAfter = /playlistinfo\n/;
  const listing = player.exec('listQueue');
  await expect.poll(() => relay.held).toMatch(/Pos: 499\n/);
  relay.release(Math.floor(relay.held.length / 2));
  await other('setvol 23');
  relay.release();

  expect(await listing).toEqual(files.map((file, position) => ({ position, file, duration: 1 })));
  await expect.poll(() => player.state()).toMatchObject({ volume: 23 });
  expect(relay.sent.match(/playlistinfo|password/g)).toEqual(['password', 'playlistinfo']);
  expect(await player.logs()).toEqual([]);
});

test('stays in step when noidle crosses with the answer to idle', async () => {
  const { player, other, relay } = await relayedPlayer(await startMpd());
  relay.holdsAfter = /idle/;
  await other('setvol 31');
  await expect.poll(() => relay.held).toBe('changed: mixer\nOK\n');
  const call = player.attempt('play', 9);
  await expect.poll(() => relay.sent).toMatch(/noidle\n$/);
  relay.release();

  expect(await call).toBe('refused');
  await expect.poll(() => player.state()).toMatchObject({ volume: 31 });
  expect(await player.exec('listQueue')).toEqual([]);
});

test('plays, and edits the queue', async () => {
  const player = await libraryModule('mpd', { port: await startMpd(), settings });
  const [, cafe, late] = MUSIC;
  for (const [[method, ...args], state] of [
    [['add', late], { queueLength: 1, playback: 'stop', song: null }],
    [['add', cafe], { queueLength: 2 }],
    [['play'], { playback: 'play', song: { file: late, position: 0, duration: 600 } }],
    [['next'], { song: { file: cafe } }],
    [['pause'], { playback: 'pause' }],
    [['volume', 0], { volume: 0 }],
    [['previous'], { song: { file: late } }],
    [['stop'], { playback: 'stop' }],
    [['remove', 1], { queueLength: 1 }],
    [['clear'], { queueLength: 0, song: null }],
  ]) {
    await player.exec(method, ...args);
    await expect.poll(() => player.state(), { message: method }).toMatchObject(state);
  }
  await expect(player.exec('next')).rejects.toThrow('mpd answered: Not playing.');
});

test('says that the password is missing or wrong, until it is right', async () => {
  const player = await libraryModule('mpd', { port: await startMpd() });
  expect(await player.attempt('stop')).toBe('wrong-password');
  await player.redefine({ settings: { $password: 'barley' } });
  await expect.poll(async () => (await player.logs()).join()).toContain('incorrect password');
  await player.redefine({ settings });
  await expect.poll(() => player.state()).toMatchObject({ volume: 100 });
});

test('the simulator answers as mpd does', async () => {
  const script = [
    ...['status', 'idle', 'ping', 'password no', LOGIN, 'noidle\nstatus', 'idle\nnoidle', 'bogus'],
    ...['play', 'next', 'play 3', 'setvol 101', 'setvol x', 'setvol "40"', 'idle', 'noidle\nping'],
    ...['add nope', 'add "lobby/the \\"late\\" set.wav"', 'add lobby', 'add ""', 'playlistinfo'],
    ...['pause 1', 'play 1', 'currentsong', 'pause 1', 'idle', 'status', 'next', 'status', 'previous'],
    ...['delete 9', 'delete 0', 'status', 'stop', 'status', 'clear', 'status', 'idle playlist'],
    'idle mixer\nstatus',
  ];
  async function transcript(port: number) {
    const ask = await clientOf(port);
    const compared = /^(OK|ACK|closed|changed:|volume:|playlistlength:|state:|song:|file:|Pos:)/;
    const replies = [];
    for (const request of script)
      replies.push([request, (await ask(request)).filter((line) => compared.test(line))]);
    return replies;
  }
  const simulated = await libraryModule('mpd', { simulate: true, settings });
  expect(await transcript(await simulatorPort(simulated))).toEqual(await transcript(await startMpd()));
});
