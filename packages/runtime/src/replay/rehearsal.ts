import { isDeepStrictEqual } from 'node:util';
import type { Json, RecordingHeader } from '@driverbench/protocol';
import { Comparison } from './comparison.ts';
import { echoing, Phrasebook } from './phrasebook.ts';
import { fits, type Placeholder } from './placeholders.ts';
import type { Beat, BeatOf, Reply } from './script.ts';
import { type Call, PATIENCE, type StandIn } from './stand-in.ts';

/** How long a poll may take to come round, in milliseconds. A fresh driver's timers are out of step with the recording's. */
const POLL_PATIENCE = 3_600_000;
/** How many sends in a row may be answered from the phrasebook. */
const ASIDE_LIMIT = 100;
/** How many recorded sends the driver may have dropped, for the next to be recognised. */
const LOOKAHEAD = 8;

/** Takes a fresh driver through a recording, and keeps in step with it where the two differ. */
export class Rehearsal {
  readonly comparison: Comparison;
  readonly #phrasebook: Phrasebook;
  readonly #state: Map<string, Json | undefined>;
  /** The recorded changes of state that have not been compared yet. */
  readonly #unchecked = new Map<string, BeatOf<'state'>>();
  /** Those under way, by the `seq` of their beat. */
  readonly #calls = new Map<number, Call>();
  /** The latest recorded send, and what the driver sent for it. */
  #latest: { recorded: string; sent: string | undefined } | undefined;
  /** In the recording's time: that of the last thing that the device heard or said. */
  #time: number;

  constructor(
    readonly standIn: StandIn,
    private readonly header: RecordingHeader,
    private readonly beats: Beat[],
    private readonly placeholder: Placeholder,
    /** Unedited code threw in the recording too. */
    private readonly isEdited: boolean,
  ) {
    this.comparison = new Comparison(header);
    this.#phrasebook = new Phrasebook(beats);
    this.#state = new Map(Object.entries(header.state));
    this.#time = header.time;
  }

  /** Answers what the driver says as it connects with what the device was saying by event `seq`. */
  async open(seq: number): Promise<void> {
    const { standIn } = this;
    if (standIn.bench.network.connection) await this.#say(this.#phrasebook.greetingAt(seq));
    const isBusy = () => (standIn.bench.module.session?.channel?.view.queue.length ?? 0) > 0;
    for (let count = 0; count < ASIDE_LIMIT; count++) {
      await standIn.wait(() => standIn.sent.length > 0 || !isBusy(), PATIENCE);
      if (standIn.sent.length === 0) break;
      await this.#say(this.#phrasebook.guessAnswerTo(standIn.take(), seq));
    }
    standIn.moves.push({ type: 'opened' });
    standIn.changed.clear();
  }

  /** Plays the beats from `start` on. It stops early, and gives false, if `isOverdue`. */
  async play(start: number, isOverdue: () => boolean): Promise<boolean> {
    const { beats, standIn, comparison } = this;
    for (const [index, beat] of beats.entries()) {
      if (index < start) continue;
      if (isOverdue()) return false;
      if (this.#startsTurn(index)) await this.#checkState();
      if (beat.type === 'call') await this.#takeExtras(beat.seq);
      comparison.reach(beat);
      await this.#perform(beat, index);
      if (beat.type !== 'state') this.#time = beat.time;
      for (const { event } of standIn.witness.exceptions) {
        standIn.witness.take((message) => message === event.message);
        standIn.moves.push({ type: 'threw', message: event.message });
        if (this.isEdited) comparison.error(event.message);
      }
    }
    await this.#checkState();
    // A recording can stop between two sends, so what follows its last is a difference only if all had ended.
    if (this.#calls.size === 0 && beats.at(-1)?.type === 'returned') await this.#takeExtras(Infinity);
    for (const call of this.#calls.values())
      if (call.outcome) standIn.moves.push({ type: 'await', call, outcome: call.outcome });
    return true;
  }

  async #perform(beat: Beat, index: number): Promise<void> {
    const { standIn } = this;
    if (beat.type === 'call') {
      this.#latest = undefined;
      this.#calls.set(beat.seq, await standIn.exec(beat.method, beat.args));
    } else if (beat.type === 'send') {
      this.#latest = { recorded: beat.data, sent: await this.#expect(beat, index) };
    } else if (beat.type === 'reply') {
      const { recorded = '', sent } = this.#latest ?? { sent: '' };
      if (sent !== undefined) await this.#say([echoing(beat.reply, recorded, sent)]);
    } else if (beat.type === 'state') {
      this.#state.set(beat.key, beat.value);
      this.#unchecked.set(beat.key, beat);
    } else if (beat.type === 'returned') {
      await this.#conclude(beat);
    } else {
      this.#latest = undefined;
      if (beat.type === 'drop') await standIn.disconnect();
      else await (beat.type === 'connect' ? standIn.reconnect() : standIn.reload());
    }
  }

  /** Gives what the driver sent in the place of a recorded send, if anything. */
  async #expect(beat: BeatOf<'send'>, index: number): Promise<string | undefined> {
    const { standIn, comparison } = this;
    const later = this.beats.slice(index + 1, index + 20 * LOOKAHEAD).filter((each) => each.type === 'send');
    const patience = this.#gapTo(beat) + (beat.cue === 'timer' ? POLL_PATIENCE : PATIENCE);
    const polls = new Set<string>();

    for (let count = 0; count < ASIDE_LIMIT; count++) {
      await standIn.wait(() => standIn.sent.length > 0, patience);
      const [next, ...queued] = standIn.sent;
      if (next === undefined) break;
      // A login's digest is made from the secret, and so cannot be the same.
      const isLogin = beat.cue === 'link' && this.placeholder.isNeeded && next.length === beat.data.length;
      const answer = this.#phrasebook.answerTo(next, beat.seq);
      if (fits(next, beat.data) || (isLogin && !answer)) {
        comparison.send(beat.data, next, true);
        return standIn.take();
      }
      const isPoll = standIn.cue === 'timer' && answer !== undefined;
      if (isPoll && beat.cue !== 'timer' && polls.has(next)) break;
      if (isPoll) polls.add(next);
      else if (
        later
          .slice(0, LOOKAHEAD)
          .some((each) => each.cue === beat.cue && this.#inTurn(beat, each) && fits(next, each.data))
      )
        break;
      else if (answer || queued.some((each) => fits(each, beat.data))) comparison.send(undefined, next);
      else {
        comparison.send(beat.data, next);
        return standIn.take(beat.data);
      }
      standIn.take();
      await this.#say(answer);
    }
    comparison.send(beat.data, undefined);
    standIn.moves.push({ type: 'unsent', recorded: beat.data });
    return undefined;
  }

  async #conclude(beat: BeatOf<'returned'>): Promise<void> {
    const { standIn } = this;
    const call = this.#calls.get(beat.call);
    if (!call) return;
    for (let count = 0; count < ASIDE_LIMIT && !call.outcome; count++) {
      await standIn.wait(
        () => call.outcome !== undefined || standIn.sent.length > 0,
        this.#gapTo(beat) + PATIENCE,
      );
      if (call.outcome || standIn.sent.length === 0) break;
      await this.#takeExtras(beat.seq);
    }
    this.comparison.result(call.method, beat, call.outcome);
    if (!call.outcome) return;
    this.#calls.delete(beat.call);
    standIn.moves.push({ type: 'await', call, outcome: call.outcome });
  }

  /** Answers what the driver has sent beyond the recording, unless the recording is about to have it. */
  async #takeExtras(seq: number): Promise<void> {
    const { standIn } = this;
    const upcoming = this.beats.find((each) => each.seq > seq && each.type === 'send');
    for (let count = 0; count < ASIDE_LIMIT; count++) {
      const [next] = standIn.sent;
      if (
        next === undefined ||
        (upcoming?.type === 'send' && standIn.cue !== 'call' && fits(next, upcoming.data))
      )
        return;
      const answer = this.#phrasebook.answerTo(next, seq);
      if (standIn.cue !== 'timer' || !answer) this.comparison.send(undefined, next);
      standIn.take();
      await this.#say(answer);
    }
  }

  async #checkState(): Promise<void> {
    const { standIn } = this;
    const values = standIn.bench.module.stateValues;
    for (const [key, beat] of this.#unchecked) {
      const isSet = () => isDeepStrictEqual(values.get(key), beat.value) || standIn.sent.length > 0;
      const isTimed = beat.cue === 'timer' && !standIn.changed.has(key);
      if (isTimed) await standIn.wait(isSet, Math.max(0, beat.time - this.header.time) + PATIENCE);
    }
    for (const key of new Set([...this.#unchecked.keys(), ...standIn.changed])) {
      const value = this.#state.get(key);
      if (this.comparison.state(key, value, values.get(key)) && this.#unchecked.has(key))
        standIn.moves.push({ type: 'state', key, value });
    }
    this.#unchecked.clear();
    standIn.changed.clear();
  }

  /** State is compared between one piece of business and the next. */
  #startsTurn(index: number): boolean {
    const [before, beat] = [this.beats[index - 1], this.beats[index] as Beat];
    if (beat.type === 'call' || beat.type === 'drop' || beat.type === 'reload') return true;
    const isSpeech = beat.type === 'send' || beat.type === 'reply';
    return (
      isSpeech && before?.type !== 'send' && (this.#gapTo(beat) > PATIENCE / 4 || before?.cue !== beat.cue)
    );
  }

  /** Whether no call comes between two beats. */
  #inTurn(first: Beat, last: Beat): boolean {
    return !this.beats.some(({ type, seq }) => type === 'call' && seq > first.seq && seq < last.seq);
  }

  #gapTo(beat: Beat): number {
    return Math.ceil(Math.min(Math.max(0, beat.time - this.#time), POLL_PATIENCE));
  }

  async #say(replies: Reply[] = []): Promise<void> {
    for (const reply of replies)
      await this.standIn.reply(typeof reply === 'string' ? this.placeholder.restore(reply) : reply);
  }
}
