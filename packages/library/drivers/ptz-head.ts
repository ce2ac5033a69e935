import { clamp } from 'driverbench/driver';
import type { Position } from './ptz';

/** The moving part of a simulated camera. It is plain data, so that it can be in `device.state`. */
export interface Head {
  position: Position;
  limits: Record<keyof Position, [number, number]>;
  /** From -1 to 1. */
  speeds: Position;
  updatedAt: number;
  presets: Record<number, Position>;
}

/** Milliseconds from end to end, at full speed. */
const SWEEP = 4000;
const STILL = { pan: 0, tilt: 0, zoom: 0 };

export const newHead = (position: Position, limits: Head['limits']): Head => ({
  position,
  limits,
  speeds: STILL,
  updatedAt: 0,
  presets: { 1: position },
});

/** Where the head has got to by now. */
export function positionOf(head: Head): Position {
  const sweeps = (Date.now() - head.updatedAt) / SWEEP;
  const along = (axis: keyof Position) => {
    const [min, max] = head.limits[axis];
    return clamp(head.position[axis] + head.speeds[axis] * sweeps * (max - min), min, max);
  };
  return { pan: along('pan'), tilt: along('tilt'), zoom: along('zoom') };
}

export function drive(head: Head, speeds: Partial<Position>) {
  Object.assign(head, {
    position: positionOf(head),
    speeds: { ...head.speeds, ...speeds },
    updatedAt: Date.now(),
  });
}

/** It arrives at once, or stops at a limit. */
export function moveTo(head: Head, target: Partial<Position>) {
  Object.assign(head, { position: { ...positionOf(head), ...target }, speeds: STILL });
}
