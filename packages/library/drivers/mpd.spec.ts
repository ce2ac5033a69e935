import { expect, type SpecDevice, spec } from 'driverbench/spec';

const GREETING = 'OK MPD 0.23.5\n';
const IDLE = 'idle "player" "mixer" "playlist"\n';

async function answer(mpd: SpecDevice, command: string, reply = 'OK\n') {
  await mpd.shouldSend(`${command}\n`);
  await mpd.responds(reply);
}

/** The driver reads the state, and then waits for a change. */
async function report(mpd: SpecDevice, status = 'volume: 40\n', song = '') {
  await answer(mpd, 'status', `${status}playlistlength: 2\nstate: play\nOK\n`);
  await answer(mpd, 'currentsong', `${song}OK\n`);
  await mpd.shouldSend(IDLE);
}

async function greet(mpd: SpecDevice) {
  await mpd.responds(GREETING);
  await report(mpd);
}

spec('follows what another client does', async (mpd) => {
  await greet(mpd);
  expect(mpd.state).toMatchObject({ version: '0.23.5', playback: 'play', volume: 40, song: null });
  await mpd.responds('changed: player\nchanged: mixer\nOK\n');
  await report(mpd, '', 'file: a.flac\nArtist: Björk\nArtist: 坂本\nTitle: OK: go\nPos: 1\n');
  expect(mpd.state).toMatchObject({
    volume: null,
    song: { position: 1, file: 'a.flac', artist: 'Björk, 坂本', title: 'OK: go' },
  });
});

spec('ends idle to list the queue, and then goes back to it', async (mpd) => {
  await greet(mpd);
  const call = mpd.exec('listQueue');
  await answer(mpd, 'noidle');
  await answer(mpd, 'playlistinfo', 'file: a\nduration: 1.5\nPos: 0\nfile: b\nPos: 1\nOK\n');
  expect(await call).toEqual([
    { position: 0, file: 'a', duration: 1.5 },
    { position: 1, file: 'b' },
  ]);
  await mpd.shouldSend(IDLE);
});

spec('keeps a change that crosses with noidle', async (mpd) => {
  await greet(mpd);
  const call = mpd.exec('next');
  await answer(mpd, 'noidle', 'changed: mixer\nOK\n');
  await answer(mpd, 'next');
  await call;
  await report(mpd, 'volume: 7\n');
  expect(mpd.state.volume).toBe(7);
});

spec('quotes a name, and says why mpd refused it', async (mpd) => {
  await greet(mpd);
  await expect(mpd.exec('add', 'a\nclear')).rejects.toThrow('line break');
  const call = mpd.exec('add', 'AC\\DC "é".mp3');
  await answer(mpd, 'noidle');
  await answer(mpd, 'add "AC\\\\DC \\"é\\".mp3"', 'ACK [50@0] {add} No such directory\n');
  await expect(call).rejects.toThrow('mpd answered: No such directory.');
});

spec('never repeats a command, and hangs up when it has no answer', async (mpd) => {
  await greet(mpd);
  const call = mpd.exec('next');
  await answer(mpd, 'noidle');
  await mpd.shouldSend('next\n');
  await expect(call).rejects.toMatchObject({ code: 'timeout' });
  await mpd.shouldDisconnect();
});

spec('notices a server that dies during idle', async (mpd) => {
  await greet(mpd);
  await mpd.shouldSend('noidle\n', { within: '31s' });
  await mpd.shouldDisconnect({ within: '11s' });
});

const settings = { $password: 'sesame' };

spec('gives the password first on each connection', { settings }, async (mpd) => {
  await mpd.responds(GREETING);
  await answer(mpd, 'password "sesame"');
  await report(mpd);
  await mpd.disconnect();
  mpd.exec('volume', 20);
  await mpd.reconnect();
  await mpd.responds(GREETING);
  await answer(mpd, 'password "sesame"');
  await answer(mpd, 'setvol "20"');
});

spec('says when the password is wrong, and tries a new one', { settings }, async (mpd) => {
  await mpd.responds(GREETING);
  await answer(mpd, 'password "sesame"', 'ACK [3@0] {password} incorrect password\n');
  await mpd.shouldLog('Check the $password setting');
  await mpd.shouldSendNothing();
  await mpd.configure({ $password: 'barley' });
  await mpd.reconnect();
  await mpd.responds(GREETING);
  await mpd.shouldSend('password "barley"\n');
});
