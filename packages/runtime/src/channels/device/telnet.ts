// Commands, from RFC 854.
const SE = 240;
const SB = 250;
const WILL = 251;
const WONT = 252;
const DO = 253;
const DONT = 254;
const IAC = 255;

const NUL = 0;
const CR = 13;

/** RFC 858. The one option that is agreed to: without it a device may wait for a "go ahead" that never comes. */
const SUPPRESS_GO_AHEAD = 3;

/** Some devices ask again after every answer. Falling silent on that option ends the loop. */
const MOST_ANSWERS = 8;
/** In bytes. A subnegotiation whose end was lost must not swallow the rest of the stream. */
const LONGEST_SUBNEGOTIATION = 4096;

type State = 'data' | 'command' | 'option' | 'subnegotiation' | 'subnegotiation-command';

/** Takes telnet's commands out of one connection's incoming bytes, wherever reads split them, and answers them. */
export class Telnet {
  #state: State = 'data';
  /** The WILL, WONT, DO or DONT that awaits its option. */
  #verb = 0;
  #afterCr = false;
  #subnegotiated = 0;
  /** Keyed by side and option. */
  readonly #options = new Map<string, { enabled: boolean; answers: number }>();

  /** `data` is for the driver. `reply` goes to the device as it is, and is usually empty. */
  receive(bytes: Uint8Array): { data: Uint8Array; reply: Uint8Array } {
    const data = new Uint8Array(bytes.length);
    const reply: number[] = [];
    let length = 0;
    for (const byte of bytes) {
      if (!this.#isData(byte, reply)) continue;
      // A carriage return on its own is sent as CR NUL.
      if (!(this.#afterCr && byte === NUL)) data[length++] = byte;
      this.#afterCr = byte === CR;
    }
    return { data: length === data.length ? data : data.slice(0, length), reply: Uint8Array.from(reply) };
  }

  #isData(byte: number, reply: number[]): boolean {
    switch (this.#state) {
      case 'data':
        if (byte === IAC) this.#state = 'command';
        return byte !== IAC;
      case 'command':
        this.#startCommand(byte);
        return byte === IAC;
      case 'option':
        reply.push(...this.#answer(byte));
        this.#state = 'data';
        return false;
      case 'subnegotiation':
        if (byte === IAC) this.#state = 'subnegotiation-command';
        else if (++this.#subnegotiated >= LONGEST_SUBNEGOTIATION) this.#state = 'data';
        return false;
      case 'subnegotiation-command':
        if (byte === IAC) this.#state = 'subnegotiation';
        else if (byte === SE) this.#state = 'data';
        else this.#startCommand(byte);
        return false;
    }
  }

  #startCommand(command: number): void {
    this.#verb = command;
    this.#subnegotiated = 0;
    if (command === SB) this.#state = 'subnegotiation';
    else this.#state = command >= WILL && command <= DONT ? 'option' : 'data';
  }

  #answer(code: number): number[] {
    const theirs = this.#verb === WILL || this.#verb === WONT;
    const wanted = this.#verb === WILL || this.#verb === DO;
    const key = `${theirs ? 'device' : 'driver'} ${code}`;
    const option = this.#options.get(key) ?? { enabled: false, answers: 0 };
    this.#options.set(key, option);

    // RFC 854: a request for the mode already in force is not acknowledged, or the two ends would loop.
    if (wanted === option.enabled || option.answers >= MOST_ANSWERS) return [];
    option.answers++;
    option.enabled = wanted && code === SUPPRESS_GO_AHEAD;
    const [yes, no] = theirs ? [DO, DONT] : [WILL, WONT];
    return [IAC, option.enabled ? yes : no, code];
  }
}

/** Doubles each FF, so that the device does not take it for a command. A lone CR is left as it is. */
export function escapeTelnet(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(IAC)) return bytes;
  const escaped: number[] = [];
  for (const byte of bytes) {
    escaped.push(byte);
    if (byte === IAC) escaped.push(IAC);
  }
  return Uint8Array.from(escaped);
}
