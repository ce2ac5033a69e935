import { isDeepStrictEqual } from 'node:util';
import type { Difference, Json, Outcome, RecordingHeader } from '@driverbench/protocol';
import { readable } from '@driverbench/sdk/boundary';
import type { Entry, EntryOf } from './transcript.ts';

/** Of a value in a difference, in characters. */
const SHOWN = 200;

/** Collects the differences that a replay finds. What differs in the lead-in does not count. */
export class Comparison {
  readonly differences: Difference[] = [];
  compared = 0;
  #entry: Entry | undefined;
  #during: string | undefined;

  constructor(private readonly header: RecordingHeader) {}

  /** What is compared from now on belongs to this entry. */
  reach(entry: Entry): void {
    this.#entry = entry;
    if (entry.type === 'call') this.#during = `${entry.method}(${entry.args.map(shown).join(', ')})`;
    else if (entry.trigger !== 'call') this.#during = undefined;
  }

  send(recorded: string | undefined, replayed: string | undefined, isSame = false): void {
    const show = (data: string | undefined) => (data === undefined ? undefined : readable(data));
    this.#note(isSame, { kind: 'send', recorded: show(recorded), replayed: show(replayed) });
  }

  /** Says whether they are the same. */
  state(subject: string, recorded: Json | undefined, replayed: Json | undefined): boolean {
    const isSame = isDeepStrictEqual(recorded, replayed);
    this.#note(isSame, { kind: 'state', subject, recorded: shown(recorded), replayed: shown(replayed) });
    return isSame;
  }

  result(subject: string, { value, error }: EntryOf<'returned'>, outcome: Outcome<Json> | undefined): void {
    const isSame = outcome?.ok
      ? !error && isDeepStrictEqual(value ?? null, outcome.value ?? null)
      : error !== undefined && error === outcome?.error.code;
    const recorded = error ? `fails with ${error}` : `returns ${shown(value ?? null)}`;
    const replayed =
      outcome &&
      (outcome.ok
        ? `returns ${shown(outcome.value ?? null)}`
        : `fails with ${outcome.error.code}: ${outcome.error.message}`);
    this.#note(isSame, { kind: 'result', subject, recorded, replayed });
  }

  error(replayed: string): void {
    this.#note(false, { kind: 'error', replayed });
  }

  #note(isSame: boolean, difference: Omit<Difference, 'at' | 'during'>): void {
    if (!this.#entry || this.#entry.seq < this.header.from) return;
    this.compared++;
    const at = Math.max(0, this.#entry.time - this.header.time);
    if (!isSame) this.differences.push({ at, during: this.#during, ...difference });
  }
}

function shown(value: Json | undefined): string | undefined {
  const text: string | undefined = JSON.stringify(value);
  return text && text.length > SHOWN ? `${text.slice(0, SHOWN)}…` : text;
}
