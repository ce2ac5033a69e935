/** The inputs that it has: RGB 1, video 1, digital 1 and 2, network 1. */
const INPUTS = ['11', '21', '31', '32', '51'];

const FACTS: Record<string, string> = {
  NAME: 'Simulated projector',
  INF1: 'Driverbench',
  INF2: 'PJLink simulator',
  INFO: '',
  CLSS: '1',
  ERST: '000000',
  INST: INPUTS.join(' '),
};

/** A projector's side of PJLink class 1, without the connection. It needs no time to warm up or cool down. */
export class PjlinkProjector {
  #power = false;
  #input = '31';
  readonly #muted = { video: false, audio: false };

  /** Gives the reply to a line, or nothing if the line is not a command. */
  answer(line: string): string | undefined {
    const [, name, parameter] = /^%1(\w{4}) (.*)$/.exec(line) ?? [];
    if (name === undefined || parameter === undefined) return undefined;
    const command = name.toUpperCase();
    return `%1${command}=${parameter === '?' ? this.#query(command) : this.#set(command, parameter)}`;
  }

  #query(command: string): string {
    const { video, audio } = this.#muted;
    if (command === 'POWR') return this.#power ? '1' : '0';
    if (command === 'LAMP') return `1204 ${this.#power ? 1 : 0}`;
    if (command === 'INPT') return this.#power ? this.#input : 'ERR3';
    if (command === 'AVMT')
      return this.#power ? (video ? (audio ? '31' : '11') : audio ? '21' : '30') : 'ERR3';
    return FACTS[command] ?? 'ERR1';
  }

  #set(command: string, parameter: string): string {
    switch (command) {
      case 'POWR':
        if (!/^[01]$/.test(parameter)) return 'ERR2';
        this.#power = parameter === '1';
        return 'OK';
      case 'INPT':
        if (!INPUTS.includes(parameter)) return 'ERR2';
        if (!this.#power) return 'ERR3';
        this.#input = parameter;
        return 'OK';
      case 'AVMT':
        if (!/^[123][01]$/.test(parameter)) return 'ERR2';
        if (!this.#power) return 'ERR3';
        if (parameter[0] !== '2') this.#muted.video = parameter[1] === '1';
        if (parameter[0] !== '1') this.#muted.audio = parameter[1] === '1';
        return 'OK';
      default:
        return command === 'LAMP' || command in FACTS ? 'ERR2' : 'ERR1';
    }
  }
}
