import { DeviceDriver, type Frame, type Verdict } from 'driverbench/driver';

// An imaginary video switcher, played by switcher.sim.ts. Try it from the Methods panel.
// Then change this file and save: the new code takes over on the same connection.
export default class Switcher extends DeviceDriver<{ input: number; temperature: number }> {
  static meta = { name: 'Video switcher', genericName: 'Switcher', tcpPort: 4999 };
  static tokenize = { delimiter: '\r' };

  /** Show an input, from 1 to 4. */
  select(input: number) {
    return this.send(`INPUT ${input}\r`);
  }

  protected connected() {
    this.send('INPUT?\r');
    this.send('TEMP?\r');
    this.schedule.every('5s', () => this.send('TEMP?\r'));
  }

  protected received(frame: Frame): Verdict {
    const [name, value] = frame.text.split('=');
    if (name === 'INPUT') this.state.input = Number(value);
    else if (name === 'TEMP') this.state.temperature = Number(value);
    else return name === 'ERR' ? 'abort' : 'ignore';
    return 'success';
  }
}
