import {
  checkInteger,
  checkNumber,
  DriverError,
  type Fields,
  type HttpResponse,
  ServiceDriver,
} from 'driverbench/driver';
import { checkSpeeds, follower, type Position, type PtzCamera } from './ptz';

const PTZ = '/axis-cgi/com/ptz.cgi';
const PTZ_CONFIG = '/axis-cgi/com/ptzconfig.cgi';

/** A reply is lines of `name=value`. */
const fieldsIn = (body: string): Record<string, string> =>
  Object.fromEntries([...body.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]));

function offersOnlyBasic({ status, headers }: HttpResponse) {
  const challenges = headers.get('www-authenticate') ?? '';
  return (
    status === 401 && /(^|,)\s*Basic\b/i.test(challenges) && !/(^|,)\s*Digest\b/i.test(challenges)
  );
}

/**
 * An Axis camera, after the Pan/tilt/zoom API of Axis's VAPIX. It has not been tested on hardware.
 * Its first request takes two exchanges, a challenge and the answer. It signs in with Digest where
 * that is offered, and otherwise with Basic, which is all that recent firmware offers over HTTPS.
 */
export default class AxisVapix
  extends ServiceDriver<{ position?: Position; presets?: Record<number, string> }>
  implements PtzCamera
{
  static meta = {
    name: 'Axis PTZ camera',
    genericName: 'Camera',
    // The simulator's login. A module's own settings go over these.
    settings: {
      user: 'operator',
      $password: 'factory-default',
      channel: 1,
      allowBasicOverHttp: false,
    },
  };
  static restricted = ['savePreset'];

  private readonly follow = follower(this, this.schedule);
  /** The address that has asked for Basic. The password goes to no other, even if `uri` changes. */
  private basicUri?: string;

  /** Ask the camera where it points. */
  async queryPosition() {
    const fields = fieldsIn(await this.call(PTZ, { query: 'position' }));
    if (!('pan' in fields || 'zoom' in fields))
      throw new DriverError(
        'invalid-response',
        'The camera gave no position. Is PTZ enabled?',
        'device',
      );
    // A camera leaves out an axis that it does not have.
    const { pan = 0, tilt = 0, zoom = 1 } = fields;
    this.state.position = { pan: Number(pan), tilt: Number(tilt), zoom: Number(zoom) };
    return this.state.position;
  }

  /**
   * Point the camera. It goes as far as its own limits allow.
   * @param pan In degrees, from -180 to 180.
   * @param tilt In degrees, from -180 to 180.
   * @param zoom From 1 to 9999, and on to 19999 with digital zoom.
   */
  async move(pan = 0, tilt = 0, zoom = 1) {
    await this.startMovement({
      pan: checkNumber('pan', pan, -180, 180),
      tilt: checkNumber('tilt', tilt, -180, 180),
      zoom: checkInteger('zoom', zoom, 1, 19999),
    });
  }

  /**
   * Keep moving until `stop`.
   * @param pan From -100 (left) to 100.
   * @param tilt From -100 (down) to 100.
   * @param zoom From -100 (wider) to 100.
   */
  async drive(pan = 0, tilt = 0, zoom = 0) {
    checkSpeeds({ pan, tilt, zoom });
    const continuouspantiltmove = [pan, tilt].map(Math.round).join();
    await this.startMovement({ continuouspantiltmove, continuouszoommove: Math.round(zoom) });
  }

  /** Stop moving. */
  async stop() {
    await this.drive(0, 0, 0);
  }

  /** Go to the home position. */
  async home() {
    await this.startMovement({ move: 'home' });
  }

  /**
   * Go to a saved position.
   * @param preset One of the numbers in `presets`.
   */
  async recallPreset(preset: number) {
    await this.startMovement({ gotoserverpresetno: checkInteger('preset', preset, 1, 999) });
  }

  /**
   * Save the position, over whatever the preset held.
   * @param preset From 1.
   */
  async savePreset(preset: number) {
    await this.call(PTZ_CONFIG, { setserverpresetno: checkInteger('preset', preset, 1, 999) });
    await this.queryPresets();
  }

  protected onLoad() {
    this.onUpdate();
  }

  protected onUpdate() {
    this.basicUri = undefined;
    this.defaults({ digest: { user: this.setting('user'), password: this.setting('password') } });
    this.config({ proxy: this.setting('proxy') });
  }

  protected async connected() {
    this.basicUri = undefined;
    this.schedule.every('30s', () => this.queryPosition());
    this.schedule.every('10m', () => this.queryPresets());
    await this.queryPosition();
    await this.queryPresets();
  }

  private async queryPresets() {
    const fields = Object.entries(fieldsIn(await this.call(PTZ, { query: 'presetposcam' })));
    this.state.presets = Object.fromEntries(
      fields.map(([key, name]) => [key.replace('presetposno', ''), name]),
    );
  }

  /**
   * A movement has no name, so it fails while the link is down, and does not surprise anyone later.
   */
  private async startMovement(query: Fields) {
    await this.call(PTZ, query, 60);
    this.follow();
  }

  private async getSignedIn(path: string, options: { query: Fields; priority: number }) {
    if (!this.basicUri) {
      const response = await this.get(path, options);
      if (!offersOnlyBasic(response)) return response;
      if (!response.url.startsWith('https:') && this.setting('allowBasicOverHttp') !== true)
        throw new DriverError(
          'insecure-login',
          'The camera offers only Basic, which would send the password unencrypted. ' +
            'Give the module an https:// uri, or set allowBasicOverHttp.',
          'configuration',
        );
      this.basicUri = response.url.slice(0, response.url.indexOf(path));
    }
    const response = await this.get(this.basicUri + path, {
      ...options,
      digest: undefined,
      headers: { authorization: [this.setting('user'), this.setting('password')] },
    });
    if (response.status === 401) this.basicUri = undefined;
    return response;
  }

  private async call(path: string, query: Fields, priority = 50) {
    const { ok, status, body } = await this.getSignedIn(path, {
      query: { ...query, camera: this.setting('channel') },
      priority,
    });
    if (status === 401 || status === 403)
      throw new DriverError(
        'wrong-password',
        'The camera refused the user and $password settings.',
        'configuration',
      );
    // A command that it cannot obey still gets a 200.
    if (ok && !body.startsWith('Error')) return body;
    const reason = ok ? body.replace(/\s+/g, ' ').trim() : `status ${status}`;
    throw new DriverError('refused', `The camera answered: ${reason}`, 'device');
  }
}
