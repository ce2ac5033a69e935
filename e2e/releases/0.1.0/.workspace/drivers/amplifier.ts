import { DeviceDriver, type Frame } from 'driverbench/driver';

export default class Amplifier extends DeviceDriver<{ volume: number }> {
  static meta = { name: 'Amplifier', genericName: 'Amplifier' };
  static tokenize = { delimiter: '\r' };

  logIn() {
    return this.send(['LOGIN', this.setting('password'), this.setting('pin'), this.setting('site')].join(' ') + '\r');
  }

  unlock(code: string) {
    return this.send('UNLOCK ' + code + '\r');
  }

  volume(level: number) {
    return this.send('VOL ' + level + '\r');
  }

  rename(label: string) {
    return this.defineSetting('label', label);
  }

  protected received(frame: Frame) {
    if (frame.text.startsWith('VOL=')) this.state.volume = Number(frame.text.slice(4));
    return { value: frame.text };
  }
}
