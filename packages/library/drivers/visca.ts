import {
  type Command,
  type ConnectionInfo,
  checkInteger,
  DeviceDriver,
  DriverError,
  type Frame,
  type Verdict,
} from 'driverbench/driver';
import { checkSpeeds, follower, type Position, type PtzCamera } from './ptz';
import {
  ACCEPTED,
  BAD_SEQUENCE,
  BUFFER_FULL,
  CANCELLED,
  datagram,
  ERRORS,
  FAILED,
  fromNibbles,
  partsOf,
  RESET,
  TOP_SPEEDS,
  TYPES,
  toNibbles,
} from './visca-protocol';

/** Over IP, every camera has address 1. */
const [CAMERA, END] = [0x81, 0xff];
const [COMMAND, INQUIRY] = [0x01, 0x09];
const [LENS, HEAD] = [0x04, 0x06];

/**
 * A camera that speaks VISCA over IP, after the command list of Sony's SRG-300H.
 * It has not been tested on hardware. Sony's cameras answer to port 52381, so give the module that
 * `localPort`. Positions are in the camera's own steps.
 */
export default class Visca
  extends DeviceDriver<{ power?: boolean; position?: Position }>
  implements PtzCamera
{
  static meta = { name: 'VISCA over IP camera', genericName: 'Camera', udpPort: 52381 };
  // UDP can lose a message, and each of these is safe to repeat. The delay is a video frame or two.
  static defaults = { timeout: '1s', maxWaits: 10, delay: 40 };
  static config = {
    beforeTransmit(this: Visca, command: Command) {
      return this.wrap([...command.bytes]);
    },
  };
  static restricted = ['savePreset'];

  private readonly follow = follower(this, this.schedule);

  /** Wake the camera, or put it on standby. */
  async power(on = true) {
    await this.request([COMMAND, LENS, 0x00, on ? 2 : 3]);
    this.state.power = on;
  }

  /** Ask the camera where it points. */
  async queryPosition() {
    const head = await this.request([INQUIRY, HEAD, 0x12]);
    const zoom = fromNibbles([0, ...(await this.request([INQUIRY, LENS, 0x47]))]);
    this.state.position = {
      pan: fromNibbles(head.slice(0, -4)),
      tilt: fromNibbles(head.slice(-4)),
      zoom,
    };
    return this.state.position;
  }

  /**
   * Point the camera. The size of a step, and the limits, differ by model.
   * @param pan In steps from the centre.
   * @param tilt In steps from the horizontal.
   * @param zoom From 0, the widest, to 16384 on most models.
   */
  async move(pan = 0, tilt = 0, zoom = 0) {
    const steps = (name: string, value: number) =>
      toNibbles(checkInteger(name, value, -0x8000, 0x7fff));
    await this.steer(
      [HEAD, 0x02, TOP_SPEEDS.pan, TOP_SPEEDS.tilt, ...steps('pan', pan), ...steps('tilt', tilt)],
      [LENS, 0x47, ...toNibbles(checkInteger('zoom', zoom, 0, 0x7fff))],
    );
  }

  /**
   * Keep moving until `stop`.
   * @param pan From -100 (left) to 100.
   * @param tilt From -100 (down) to 100.
   * @param zoom From -100 (wider) to 100.
   */
  async drive(pan = 0, tilt = 0, zoom = 0) {
    checkSpeeds({ pan, tilt, zoom });
    const speed = (percent: number, top: number) =>
      Math.max(1, Math.round((Math.abs(percent) * top) / 100));
    // 1 is left or up, 2 is right or down, and 3 is neither.
    const way = (value: number) => [1, 3, 2][Math.sign(value) + 1];
    await this.steer(
      [HEAD, 0x01, speed(pan, TOP_SPEEDS.pan), speed(tilt, TOP_SPEEDS.tilt), way(pan), way(-tilt)],
      [LENS, 0x07, zoom === 0 ? 0 : (zoom > 0 ? 0x20 : 0x30) + speed(zoom, TOP_SPEEDS.zoom)],
    );
  }

  /** Stop moving. */
  async stop() {
    await this.drive(0, 0, 0);
  }

  /** Go to the home position. */
  async home() {
    await this.steer([HEAD, 0x04]);
  }

  /**
   * Go to a saved position.
   * @param preset From 1, as on the remote control.
   */
  async recallPreset(preset: number) {
    await this.steer([LENS, 0x3f, 0x02, checkInteger('preset', preset, 1, 128) - 1]);
  }

  /**
   * Save the position, over whatever the preset held.
   * @param preset From 1, as on the remote control.
   */
  async savePreset(preset: number) {
    await this.request([COMMAND, LENS, 0x3f, 0x01, checkInteger('preset', preset, 1, 128) - 1]);
  }

  /** Ask the camera for its state now. */
  async refresh() {
    const [power] = await this.request([INQUIRY, LENS, 0x00]);
    this.state.power = power === 2;
    if (this.state.power) await this.queryPosition();
  }

  protected connected({ resumed }: ConnectionInfo) {
    if (!resumed) this.resetSequence();
    this.schedule.every('10s', () => this.refresh());
    return this.refresh();
  }

  protected received({ bytes }: Frame, command?: Command): Verdict {
    const { type, sequence, payload = [] } = partsOf(bytes) ?? {};
    // The camera has restarted, or has had another controller.
    if (type === TYPES.control && payload.join() === BAD_SEQUENCE.join()) {
      this.resetSequence();
      return 'retry';
    }
    if (type !== TYPES.reply) return 'ignore';

    const [outcome, data] = [payload[1] & 0xf0, payload.slice(2, -1)];
    if (!command || sequence !== this.memory.sequence) {
      if (outcome === FAILED && data[0] !== CANCELLED)
        this.logger.warn('An earlier command failed:', ERRORS[data[0]] ?? data[0]);
      return 'ignore';
    }
    if (outcome === FAILED && data[0] === BUFFER_FULL) return 'retry';
    // A command is done with once accepted: waiting for a slow move to complete would hold back a
    // stop.
    if (outcome === ACCEPTED && command.bytes[1] === INQUIRY) return 'ignore';
    return { value: { failed: outcome === FAILED, data } };
  }

  /** Not every make acknowledges this. */
  private resetSequence() {
    this.send(RESET, { wait: false, priority: 99 });
  }

  /** The header is added as a message leaves, so that the numbers rise whatever the queue does. */
  private wrap(payload: number[]) {
    const isControl = payload[0] !== CAMERA;
    this.memory.sequence = isControl ? 0 : (this.memory.sequence + 1) >>> 0;
    const type = payload[1] === INQUIRY ? TYPES.inquiry : TYPES.command;
    return datagram(isControl ? TYPES.control : type, this.memory.sequence, payload);
  }

  /** They join the queue together, so that a later stop cannot come between them. */
  private async steer(...commands: number[][]) {
    await Promise.all(commands.map((command) => this.request([COMMAND, ...command])));
    this.follow();
  }

  private async request(body: number[]) {
    const priority = body[0] === COMMAND ? 60 : 30;
    const { failed, data } = await this.send<{ failed: boolean; data: number[] }>(
      [CAMERA, ...body, END],
      {
        priority,
      },
    );
    if (failed)
      throw new DriverError(
        'refused',
        `The camera refused: ${ERRORS[data[0]] ?? `error ${data[0]}`}.`,
        'device',
      );
    return data;
  }
}
