import { checkNumber, type Schedule, type Timer } from 'driverbench/driver';

/** In the camera's own units, which its driver describes. */
export interface Position {
  pan: number;
  tilt: number;
  zoom: number;
}

/** What every pan-tilt-zoom camera can do. A movement resolves once the camera has accepted it. */
export interface PtzCamera {
  move(pan?: number, tilt?: number, zoom?: number): Promise<void>;
  /** Speeds from -100 to 100. Positive is right, up and closer. */
  drive(pan?: number, tilt?: number, zoom?: number): Promise<void>;
  stop(): Promise<void>;
  home(): Promise<void>;
  recallPreset(preset: number): Promise<void>;
  savePreset(preset: number): Promise<void>;
  queryPosition(): Promise<Position>;
}

export function checkSpeeds(speeds: Position) {
  for (const [axis, speed] of Object.entries(speeds)) checkNumber(axis, speed, -100, 100);
}

/** Gives a function that has a camera's position read twice a second, until it has come to rest. */
export function follower(camera: PtzCamera, schedule: Schedule) {
  let timer: Timer | undefined;
  return function follow(last?: string) {
    timer?.cancel();
    timer = schedule.in(500, async () => {
      const now = JSON.stringify(await camera.queryPosition());
      if (now !== last) follow(now);
    });
  };
}
