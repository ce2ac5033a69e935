import type { ByteFormat } from '../../../ui/bytes.tsx';

export interface SentLine {
  text: string;
  format: ByteFormat;
}

const KEPT_LINES = 50;

/** What was sent to one module, newest first. A line may hold a password, so give it the tab's storage. */
export class SendHistory {
  #lines: SentLine[];
  readonly #key: string;

  constructor(
    private readonly storage: Pick<Storage, 'getItem' | 'setItem'>,
    module: string,
  ) {
    this.#key = `driverbench.sent.${module}`;
    this.#lines = this.#read();
  }

  at(index: number): SentLine | undefined {
    return this.#lines[index];
  }

  add(line: SentLine): void {
    const others = this.#lines.filter(({ text, format }) => text !== line.text || format !== line.format);
    this.#lines = [line, ...others].slice(0, KEPT_LINES);
    try {
      this.storage.setItem(this.#key, JSON.stringify(this.#lines));
    } catch {
      // With the storage full, the history lasts until the page is reloaded.
    }
  }

  #read(): SentLine[] {
    try {
      const lines: SentLine[] = JSON.parse(this.storage.getItem(this.#key) ?? '[]');
      return lines.filter(({ text }) => typeof text === 'string');
    } catch {
      return [];
    }
  }
}
