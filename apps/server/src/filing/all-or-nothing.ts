type Undo = () => Promise<unknown>;

/** If `work` fails, the steps that it has finished are undone, the last first. */
export async function allOrNothing(work: (onFailure: (undo: Undo) => void) => Promise<void>): Promise<void> {
  const undos: Undo[] = [];
  try {
    await work((undo) => undos.unshift(undo));
  } catch (error) {
    // The first failure is the one to report, and the other steps may still be undone.
    for (const undo of undos) await undo().catch(() => {});
    throw error;
  }
}
