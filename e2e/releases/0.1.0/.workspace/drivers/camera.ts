import { ServiceDriver } from 'driverbench/driver';

export default class Camera extends ServiceDriver<{ pan: number }> {
  static meta = { name: 'Camera', genericName: 'Camera' };

  async locate() {
    const { pan } = (await this.get('/position')).json();
    this.state.pan = pan;
    return pan;
  }
}
