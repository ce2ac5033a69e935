import type { CSSProperties } from 'react';

const WIDTH = 520;
const MARGIN = 8;
/** The least height that is worth opening into. */
const ROOM = 320;

type Box = Pick<DOMRect, 'left' | 'right' | 'top' | 'bottom'>;

/** Where a card goes so as to leave its panel in view, wherever that has been docked. */
export function placeBeside(panel: Box, page: { width: number; height: number }): CSSProperties {
  const width = Math.min(WIDTH, page.width - 2 * MARGIN);
  const within = (left: number) => Math.max(MARGIN, Math.min(left, page.width - width - MARGIN));
  const isLeftFree = panel.left >= width + 2 * MARGIN;
  const isAtRightEdge = panel.right > page.width - width / 4;

  // Above a panel at the right edge are other panels, which a rewind is meant to show.
  if (panel.top >= ROOM && !(isAtRightEdge && isLeftFree)) {
    const bottom = page.height - panel.top + MARGIN;
    return { width, left: within(panel.left + MARGIN), bottom, maxHeight: panel.top - 6 * MARGIN };
  }
  const left = within(isLeftFree ? panel.left - width - MARGIN : panel.right + MARGIN);
  const top = Math.min(panel.top + MARGIN, page.height / 4);
  return { width, left, top, maxHeight: Math.max(ROOM, page.height * 0.65 - top) };
}
