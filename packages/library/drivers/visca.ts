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
  absolutePosition,
  BAD_SEQUENCE,
  BUFFER_FULL,
  CANCEL,
  CANCELLED,
  datagram,
  ERRORS,
  FAILED,
  fromNibbles,
  NO_SOCKET,
  panAndTiltIn,
  partsOf,
  RESET,
  SOCKETS,
  TOP_SPEEDS,
  TYPES,
  toNibbles,
} from './visca-protocol';

/** Over IP, every camera has address 1. */
const [CAMERA, END] = [0x81, 0xff];
const [COMMAND, INQUIRY] = [0x01, 0x09];
const [LENS, HEAD] = [0x04, 0x06];
/** A command waits up to ten seconds for a socket, and looks this often, in milliseconds. */
const [SOCKET_CHECKS, SOCKET_CHECK_INTERVAL] = [40, 250];

/** One call that moves the camera. A later one has a higher `id`, and takes its place. */
interface Movement {
  id: number;
  /** A `travel` to a position holds its socket until it arrives. A `drive` completes at once. */
  kind: 'travel' | 'drive';
}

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
    if (!on) this.cancelMovements();
    await this.request([COMMAND, LENS, 0x00, on ? 2 : 3]);
    this.state.power = on;
  }

  /** Ask the camera where it points. */
  async queryPosition() {
    const head = await this.request([INQUIRY, HEAD, 0x12]);
    if (head.length < 8 || head.length > 10)
      throw new DriverError(
        'invalid-response',
        `The camera gave a position of ${head.length} digits, not 8 to 10.`,
        'device',
      );
    this.memory.digits = head.length;
    const zoom = fromNibbles([0, ...(await this.request([INQUIRY, LENS, 0x47]))]);
    this.state.position = { ...panAndTiltIn(head), zoom };
    return this.state.position;
  }

  /**
   * Point the camera. The size of a step, and the limits, differ by model.
   * @param pan In steps from the centre.
   * @param tilt In steps from the horizontal.
   * @param zoom From 0, the widest, to 16384 on most models.
   */
  async move(pan = 0, tilt = 0, zoom = 0) {
    const zoomNibbles = toNibbles(checkInteger('zoom', zoom, 0, 0x7fff));
    if (!this.memory.digits) {
      // The reply shows how many digits this model takes. With none, the usual eight are tried.
      const id = this.cancelMovements();
      await this.queryPosition().catch(() => {});
      if (id !== this.memory.movementId) return;
    }
    await this.startMovement(
      'travel',
      [HEAD, 0x02, ...absolutePosition(pan, tilt, this.memory.digits)],
      [LENS, 0x47, ...zoomNibbles],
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
    const direction = (value: number) => [1, 3, 2][Math.sign(value) + 1];
    await this.startMovement(
      'drive',
      [
        HEAD,
        0x01,
        speed(pan, TOP_SPEEDS.pan),
        speed(tilt, TOP_SPEEDS.tilt),
        direction(pan),
        direction(-tilt),
      ],
      [LENS, 0x07, zoom === 0 ? 0 : (zoom > 0 ? 0x20 : 0x30) + speed(zoom, TOP_SPEEDS.zoom)],
    );
  }

  /** Stop moving. */
  async stop() {
    await this.drive(0, 0, 0);
  }

  /** Go to the home position. */
  async home() {
    await this.startMovement('travel', [HEAD, 0x04]);
  }

  /**
   * Go to a saved position.
   * @param preset From 1, as on the remote control.
   */
  async recallPreset(preset: number) {
    await this.startMovement('travel', [
      LENS,
      0x3f,
      0x02,
      checkInteger('preset', preset, 1, 128) - 1,
    ]);
  }

  /**
   * Save the position, over whatever the preset held. It waits for the camera to arrive first.
   * @param preset From 1, as on the remote control.
   */
  async savePreset(preset: number) {
    const slot = checkInteger('preset', preset, 1, 128) - 1;
    for (let checks = 0; checks < SOCKET_CHECKS && this.travelSockets.size > 0; checks++)
      await this.schedule.wait(SOCKET_CHECK_INTERVAL);
    await this.request([COMMAND, LENS, 0x3f, 0x01, slot]);
  }

  /** Ask the camera for its state now. */
  async refresh() {
    const [power] = await this.request([INQUIRY, LENS, 0x00]);
    this.state.power = power === 2;
    if (this.state.power) await this.queryPosition();
  }

  protected onLoad() {
    this.memory.movementId ??= 0;
    this.memory.travelSockets ??= new Set();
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

    const [outcome, socket, data] = [payload[1] & 0xf0, payload[1] & 0x0f, payload.slice(2, -1)];
    const error = outcome === FAILED ? data[0] : undefined;
    this.travelSockets.delete(socket);
    if (!command || sequence !== this.memory.sequence) {
      if (error && error !== CANCELLED && error !== NO_SOCKET)
        this.logger.warn('An earlier command failed:', ERRORS[error] ?? error);
      return 'ignore';
    }
    if (outcome === ACCEPTED && command.bytes[1] === INQUIRY) return 'ignore';

    const movement: Movement | undefined = command.context;
    if (outcome === ACCEPTED && movement?.kind === 'travel') {
      if (movement.id === this.memory.movementId) this.travelSockets.add(socket);
      else this.cancel(socket);
    }
    // A command is done with once accepted: waiting for a slow move to complete would hold back a
    // stop.
    return { value: { error, data } };
  }

  /** The sockets that the latest movement holds. */
  private get travelSockets(): Set<number> {
    return this.memory.travelSockets;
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

  /** The camera's answer is an error either way, so nothing waits for it. */
  private cancel(socket: number) {
    this.travelSockets.delete(socket);
    this.send([CAMERA, CANCEL + socket, END], { wait: false, priority: 90 });
  }

  /** One that is still queued is cancelled as it is accepted. Gives the id for the next. */
  private cancelMovements(): number {
    for (const socket of this.travelSockets) this.cancel(socket);
    return ++this.memory.movementId;
  }

  /** The commands join the queue together, so that a later stop cannot come between them. */
  private async startMovement(kind: Movement['kind'], ...commands: number[][]) {
    const movement = { id: this.cancelMovements(), kind };
    await Promise.all(commands.map((command) => this.request([COMMAND, ...command], movement)));
    this.follow();
  }

  /** While both sockets are in use, it waits outside the queue, so that a stop can pass it. */
  private async request(body: number[], movement?: Movement) {
    const options = { priority: body[0] === COMMAND ? 60 : 30, context: movement };
    for (let checks = 1; ; checks++) {
      const { error, data } = await this.send<{ error?: number; data: number[] }>(
        [CAMERA, ...body, END],
        options,
      );
      if (error === undefined) return data;
      if (error !== BUFFER_FULL || checks === SOCKET_CHECKS)
        throw new DriverError(
          'refused',
          `The camera refused: ${ERRORS[error] ?? `error ${error}`}.`,
          'device',
        );
      // Another controller holds them, or an acknowledgement was lost. A stop must not wait.
      if (movement?.kind === 'drive') for (const socket of SOCKETS) this.cancel(socket);
      await this.schedule.wait(SOCKET_CHECK_INTERVAL);
      if (movement && movement.id !== this.memory.movementId) return [];
    }
  }
}
