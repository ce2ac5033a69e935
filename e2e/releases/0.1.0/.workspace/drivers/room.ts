import { LogicDriver } from 'driverbench/driver';

export default class Room extends LogicDriver {
  static meta = { name: 'Room', genericName: 'Room' };

  open() {
    return this.system.get('Amplifier').unlock(String(this.setting('doorCode')));
  }
}
