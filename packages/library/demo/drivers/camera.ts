import { type HttpResponse, ServiceDriver, type Verdict } from 'driverbench/driver';

interface Position {
  pan: number;
  tilt: number;
  zoom: number;
}

/**
 * A pan-tilt-zoom camera with a JSON API behind Digest authentication. It speaks to the bundled
 * simulator. Its first request takes two exchanges, a challenge and the answer. Later ones reuse
 * the nonce.
 */
export default class Camera extends ServiceDriver<{ position?: Position }> {
  static meta = {
    name: 'HTTP camera',
    genericName: 'Camera',
    // The simulator's factory login. A module's own settings go over these.
    settings: { user: 'operator', $password: 'factory-default' },
  };

  /** Ask the camera where it points. */
  queryPosition() {
    return this.get(
      '/api/status_of',
      { query: { coordinates: 'detailed' }, name: 'position' },
      (response) => this.takePosition(response),
    );
  }

  /**
   * Point the camera.
   * @param pan In degrees, from -170 to 170.
   * @param tilt In degrees, from -30 to 90.
   * @param zoom From 1 to 20.
   */
  move(pan = 0, tilt = 0, zoom = 1) {
    return this.put('/api/position', { json: { pan, tilt, zoom }, name: 'move' }, (response) =>
      this.takePosition(response),
    );
  }

  protected onLoad() {
    this.onUpdate();
  }

  protected onUpdate() {
    this.defaults({ digest: { user: this.setting('user'), password: this.setting('password') } });
    this.config({ proxy: this.setting('proxy') });
  }

  protected connected() {
    this.queryPosition();
    this.schedule.every('30s', () => this.queryPosition());
  }

  private takePosition(response: HttpResponse): Verdict {
    if (!response.ok) {
      this.logger.warn(`The camera answered ${response.status}:`, response.body);
      return 'abort';
    }
    this.state.position = response.json().coords;
    return { value: this.state.position };
  }
}
