import { FailureError, type SaveResult } from '@driverbench/protocol';
import type { WorkspaceDraft } from '../definitions/workspace-draft.ts';
import type { LiveWorkspace } from '../live-workspace.ts';

const ATTEMPTS = 10;

/** Edits the workspace file. If another program writes it meanwhile, `change` is made again, to what that wrote. */
export function editWithRetries(
  workspace: Pick<LiveWorkspace, 'edit'>,
  change: (draft: WorkspaceDraft) => Promise<void>,
): Promise<SaveResult> {
  return retryIfChanged(() => workspace.edit(change));
}

/** `work` must read the file afresh each time. */
export async function retryIfChanged<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const hasChanged = error instanceof FailureError && error.failure.code === 'file-changed';
      if (!hasChanged || attempt === ATTEMPTS) throw error;
    }
  }
}
