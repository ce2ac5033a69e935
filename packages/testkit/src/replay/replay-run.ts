import { isDeepStrictEqual } from 'node:util';
import type { Json, RecordingHeader } from '@driverbench/protocol';
import { Comparison } from './comparison.ts';
import { fits, type Placeholder } from './placeholders.ts';
import { type Call, type ReplayDevice, STEP_WAIT } from './replay-device.ts';
import { echoing, ReplyTable } from './reply-table.ts';
import type { Entry, EntryOf, Reply } from './transcript.ts';

/** How long a poll may take to come round, in milliseconds. A fresh driver's timers are out of step with the recording's. */
const POLL_WAIT = 3_600_000;
/** How many sends in a row may be answered from the reply table. */
const EXTRA_SEND_LIMIT = 100;
/** How many recorded sends the driver may have dropped, for the next to be recognised. */
const LOOKAHEAD = 8;

/** Takes a fresh driver through a recording, and keeps in step with it where the two differ. */
export class ReplayRun {
  readonly comparison: Comparison;
  readonly #replyTable: ReplyTable;
  readonly #state: Map<string, Json | undefined>;
  /** The recorded changes of state that have not been compared yet. */
  readonly #unchecked = new Map<string, EntryOf<'state'>>();
  /** Those under way, by the `seq` of their entry. */
  readonly #calls = new Map<number, Call>();
  /** The latest recorded send, and what the driver sent for it. */
  #latest: { recorded: string; sent: string | undefined } | undefined;
  /** In the recording's time: that of the last thing that the device heard or said. */
  #time: number;

  constructor(
    readonly device: ReplayDevice,
    private readonly header: RecordingHeader,
    private readonly entries: Entry[],
    private readonly placeholder: Placeholder,
    /** Unedited code threw in the recording too. */
    private readonly isEdited: boolean,
  ) {
    this.comparison = new Comparison(header);
    this.#replyTable = new ReplyTable(entries);
    this.#state = new Map(Object.entries(header.state));
    this.#time = header.time;
  }

  /** Answers what the driver says as it connects with what the device was saying by event `seq`. */
  async open(seq: number): Promise<void> {
    const { device } = this;
    if (device.harness.network.connection) await this.#reply(this.#replyTable.greetingAt(seq));
    const queue = () => device.harness.module.session?.channel?.view.queue ?? [];
    const isBusy = () => queue().some(({ longPoll }) => !longPoll);
    for (let count = 0; count < EXTRA_SEND_LIMIT; count++) {
      await device.wait(() => device.sent.length > 0 || !isBusy(), STEP_WAIT);
      if (device.sent.length === 0) break;
      // A long poll is left in flight, for the recording to answer.
      const isLongPoll = device.sent.length === 1 && queue().length > 0 && !isBusy();
      const sent = device.take();
      if (!isLongPoll) await this.#reply(this.#replyTable.guessAnswerTo(sent, seq));
    }
    device.actions.push({ type: 'opened' });
    device.changed.clear();
  }

  /** Plays the entries from `start` on. It stops early, and gives false, if `isOverdue`. */
  async play(start: number, isOverdue: () => boolean): Promise<boolean> {
    const { entries, device, comparison } = this;
    for (const [index, entry] of entries.entries()) {
      if (index < start) continue;
      if (isOverdue()) return false;
      if (this.#startsTurn(index)) await this.#checkState();
      if (entry.type === 'call') await this.#takeExtras(entry.seq);
      comparison.reach(entry);
      await this.#perform(entry, index);
      if (entry.type !== 'state') this.#time = entry.time;
      for (const { event } of device.logs.exceptions) {
        device.logs.take((message) => message === event.message);
        device.actions.push({ type: 'threw', message: event.message });
        if (this.isEdited) comparison.error(event.message);
      }
    }
    await this.#checkState();
    // A recording can stop between two sends, so what follows its last is a difference only if all had ended.
    if (this.#calls.size === 0 && entries.at(-1)?.type === 'returned') await this.#takeExtras(Infinity);
    for (const call of this.#calls.values())
      if (call.outcome) device.actions.push({ type: 'await', call, outcome: call.outcome });
    return true;
  }

  async #perform(entry: Entry, index: number): Promise<void> {
    const { device } = this;
    if (entry.type === 'call') {
      this.#latest = undefined;
      this.#calls.set(entry.seq, await device.exec(entry.method, entry.args));
    } else if (entry.type === 'send') {
      this.#latest = { recorded: entry.data, sent: await this.#expect(entry, index) };
    } else if (entry.type === 'reply') {
      const { recorded = '', sent } = this.#latest ?? { sent: '' };
      if (sent !== undefined) await this.#reply([echoing(entry.reply, recorded, sent)]);
    } else if (entry.type === 'state') {
      this.#state.set(entry.key, entry.value);
      this.#unchecked.set(entry.key, entry);
    } else if (entry.type === 'returned') {
      await this.#conclude(entry);
    } else {
      this.#latest = undefined;
      if (entry.type === 'drop') await device.disconnect();
      else await (entry.type === 'connect' ? device.reconnect() : device.reload());
    }
  }

  /** Gives what the driver sent in the place of a recorded send, if anything. */
  async #expect(entry: EntryOf<'send'>, index: number): Promise<string | undefined> {
    const { device, comparison } = this;
    const later = this.entries
      .slice(index + 1, index + 20 * LOOKAHEAD)
      .filter((each) => each.type === 'send');
    const timeout = this.#gapTo(entry) + (entry.trigger === 'timer' ? POLL_WAIT : STEP_WAIT);
    const polls = new Set<string>();

    for (let count = 0; count < EXTRA_SEND_LIMIT; count++) {
      await device.wait(() => device.sent.length > 0, timeout);
      const [next, ...queued] = device.sent;
      if (next === undefined) break;
      // A login's digest is made from the secret, and so cannot be the same.
      const isLogin =
        entry.trigger === 'link' && this.placeholder.isNeeded && next.length === entry.data.length;
      const answer = this.#replyTable.answerTo(next, entry.seq);
      if (fits(next, entry.data) || (isLogin && !answer)) {
        comparison.send(entry.data, next, true);
        return device.take();
      }
      const isPoll = device.trigger === 'timer' && answer !== undefined;
      if (isPoll && entry.trigger !== 'timer' && polls.has(next)) break;
      if (isPoll) polls.add(next);
      else if (
        later
          .slice(0, LOOKAHEAD)
          .some(
            (each) => each.trigger === entry.trigger && this.#inTurn(entry, each) && fits(next, each.data),
          )
      )
        break;
      else if (answer || queued.some((each) => fits(each, entry.data))) comparison.send(undefined, next);
      else {
        comparison.send(entry.data, next);
        return device.take(entry.data);
      }
      device.take();
      await this.#reply(answer);
    }
    comparison.send(entry.data, undefined);
    device.actions.push({ type: 'unsent', recorded: entry.data });
    return undefined;
  }

  async #conclude(entry: EntryOf<'returned'>): Promise<void> {
    const { device } = this;
    const call = this.#calls.get(entry.call);
    if (!call) return;
    for (let count = 0; count < EXTRA_SEND_LIMIT && !call.outcome; count++) {
      await device.wait(
        () => call.outcome !== undefined || device.sent.length > 0,
        this.#gapTo(entry) + STEP_WAIT,
      );
      if (call.outcome || device.sent.length === 0) break;
      await this.#takeExtras(entry.seq);
    }
    this.comparison.result(call.method, entry, call.outcome);
    if (!call.outcome) return;
    this.#calls.delete(entry.call);
    device.actions.push({ type: 'await', call, outcome: call.outcome });
  }

  /** Answers what the driver has sent beyond the recording, unless the recording is about to have it. */
  async #takeExtras(seq: number): Promise<void> {
    const { device } = this;
    const upcoming = this.entries.find((each) => each.seq > seq && each.type === 'send');
    for (let count = 0; count < EXTRA_SEND_LIMIT; count++) {
      const [next] = device.sent;
      if (
        next === undefined ||
        (upcoming?.type === 'send' && device.trigger !== 'call' && fits(next, upcoming.data))
      )
        return;
      const answer = this.#replyTable.answerTo(next, seq);
      if (device.trigger !== 'timer' || !answer) this.comparison.send(undefined, next);
      device.take();
      await this.#reply(answer);
    }
  }

  async #checkState(): Promise<void> {
    const { device } = this;
    const replayed = (key: string) => device.harness.stateOf().get(key)?.value;
    for (const [key, entry] of this.#unchecked) {
      const isSet = () => isDeepStrictEqual(replayed(key), entry.value) || device.sent.length > 0;
      const isTimed = entry.trigger === 'timer' && !device.changed.has(key);
      if (isTimed) await device.wait(isSet, Math.max(0, entry.time - this.header.time) + STEP_WAIT);
    }
    for (const key of new Set([...this.#unchecked.keys(), ...device.changed])) {
      const value = this.#state.get(key);
      if (this.comparison.state(key, value, replayed(key)) && this.#unchecked.has(key))
        device.actions.push({ type: 'state', key, value });
    }
    this.#unchecked.clear();
    device.changed.clear();
  }

  /** State is compared each time that a call, a poll or an event from the device is over. */
  #startsTurn(index: number): boolean {
    const [before, entry] = [this.entries[index - 1], this.entries[index] as Entry];
    if (entry.type === 'call' || entry.type === 'drop' || entry.type === 'reload') return true;
    const isTraffic = entry.type === 'send' || entry.type === 'reply';
    return (
      isTraffic &&
      before?.type !== 'send' &&
      (this.#gapTo(entry) > STEP_WAIT / 4 || before?.trigger !== entry.trigger)
    );
  }

  /** Whether no call comes between two entries. */
  #inTurn(first: Entry, last: Entry): boolean {
    return !this.entries.some(({ type, seq }) => type === 'call' && seq > first.seq && seq < last.seq);
  }

  #gapTo(entry: Entry): number {
    return Math.ceil(Math.min(Math.max(0, entry.time - this.#time), POLL_WAIT));
  }

  async #reply(replies: Reply[] = []): Promise<void> {
    for (const reply of replies)
      await this.device.reply(typeof reply === 'string' ? this.placeholder.restore(reply) : reply);
  }
}
