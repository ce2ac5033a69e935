import {
  type CommandOptions,
  type ConnectionInfo,
  checkInteger,
  DeviceDriver,
} from 'driverbench/driver';
import { checkReply, fieldsIn, LAST_LINE, quote, type Song, songsIn } from './mpd-protocol';

interface State {
  /** Of the protocol, which can be older than the program. */
  version?: string;
  playback?: 'play' | 'pause' | 'stop';
  /** Null while no output has a mixer. */
  volume?: number | null;
  song?: Song | null;
  queueLength?: number;
  /** Why playing last failed, such as a stream that cannot be reached. */
  error?: string | null;
}

const checkPosition = (position: number) => checkInteger('position', position, 0, 2 ** 31 - 1);

/**
 * Music Player Daemon, after the protocol chapter of its manual. It has run against mpd 0.23, but
 * it has not been tested on hardware that has mpd built in.
 */
export default class Mpd extends DeviceDriver<State> {
  static meta = { name: 'Music Player Daemon', genericName: 'Player', tcpPort: 6600 };
  static tokenize = { delimiter: '\n', encoding: 'utf-8' };
  // Replies have no ids, so after a timeout only a new connection is sure to be in step.
  static config = { waitReady: /^OK MPD .*\n/, maxTimeouts: 1 };
  // A second try of `next` or `add` would do it twice.
  static defaults = { retries: 0, timeout: '10s' };

  /**
   * Start playing.
   * @param position A place in the queue, counted from 0. Without it, the current song plays.
   */
  async play(position?: number) {
    await this.request('play', position === undefined ? [] : [checkPosition(position)]);
  }

  /** Pause, or go on from a pause. */
  async pause(paused = true) {
    await this.request('pause', [paused ? 1 : 0]);
  }

  /** Stop playing. */
  async stop() {
    await this.request('stop');
  }

  /** Play the next song in the queue. */
  async next() {
    await this.request('next');
  }

  /** Play the song before this one. */
  async previous() {
    await this.request('previous');
  }

  /**
   * Set the volume.
   * @param level From 0 to 100.
   */
  async volume(level: number) {
    await this.request('setvol', [checkInteger('level', level, 0, 100)], { name: 'volume' });
  }

  /**
   * Add to the end of the queue.
   * @param uri A file or folder in mpd's music folder, or a stream's URL.
   */
  async add(uri: string) {
    await this.request('add', [uri]);
  }

  /**
   * Take one song out of the queue.
   * @param position Counted from 0.
   */
  async remove(position: number) {
    await this.request('delete', [checkPosition(position)]);
  }

  /** Empty the queue, which stops playing. */
  async clear() {
    await this.request('clear');
  }

  /** Get every song in the queue. */
  async listQueue(): Promise<Song[]> {
    return songsIn(await this.request('playlistinfo'));
  }

  /** Ask mpd for its state now. */
  async refresh() {
    const [status, song] = await Promise.all([this.request('status'), this.request('currentsong')]);
    const { state, volume = '-1', playlistlength, error = null } = fieldsIn(status);
    this.state.playback = state as State['playback'];
    this.state.volume = volume === '-1' ? null : Number(volume);
    this.state.song = songsIn(song)[0] ?? null;
    this.state.queueLength = Number(playlistlength);
    this.state.error = error;
  }

  protected async connected({ resumed, banner }: ConnectionInfo) {
    // Without this, a server that died during `idle` would look like one with no news.
    this.schedule.every('30s', () => this.request('ping'));
    if (!resumed) {
      this.state.version = /MPD (\S+)/.exec(banner)?.[1];
      const password = this.setting('password');
      if (password) await this.request('password', [password], { priority: 100 });
    }
    await this.followChanges();
  }

  /** A password is given once on each connection, so a new one needs a new connection. */
  protected onUpdate() {
    this.disconnect();
  }

  /**
   * mpd remembers what changes between one `idle` and the next, so nothing is missed while other
   * commands run. The loop ends with the connection, when `idle` rejects.
   */
  private async followChanges() {
    void this.refresh();
    for (;;) {
      const lines = await this.request('idle', ['player', 'mixer', 'playlist'], {
        name: 'idle',
        cancelWith: 'noidle\n',
      });
      if (fieldsIn(lines).changed) void this.refresh();
    }
  }

  private async request(verb: string, args: (string | number)[] = [], options?: CommandOptions) {
    const line = [verb, ...args.map(quote)].join(' ');
    return checkReply(await this.send(`${line}\n`, { ...options, until: LAST_LINE }));
  }
}
