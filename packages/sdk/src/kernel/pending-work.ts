/**
 * What an input has left to be done. The dispatcher looks after every frame, so these are plain fields:
 * a call to ask would cost a good part of what the frame does. Whoever acts on one clears it.
 */
export const pendingWork = {
  /** Promise jobs may have been queued. */
  jobs: false,
  /** A promise was awaited or settled, so a rejection or a deadlock may have arisen. */
  promises: false,
  /** A change to the module's own state has a subscriber. */
  notifications: false,
};
