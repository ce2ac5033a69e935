import type { QueuedCommand } from '@driverbench/protocol';
import { readable } from '@driverbench/sdk/boundary';
import type { Harness } from '../virtual/harness.ts';
import { type StepContext, StepFailure, timeSpan } from './step-context.ts';

export const AWAITS_PROMPT =
  'is still waiting for its waitReady prompt. Send that with `responds` on every connection: with makeBreak, a command after a pause opens a new one.';

/** The failure of a step that waited for the driver in vain, with whatever is known to have kept the driver back. */
export function stalled({ harness, failedCall }: StepContext, message: string): StepFailure {
  const causes = [
    failedCall && `Before that, ${failedCall.method}() had failed: ${failedCall.message}`,
    linkCause(harness) ?? gapCause(harness) ?? queueCause(harness),
  ];
  return new StepFailure([message, ...causes].filter(Boolean).join('\n'));
}

/** No time passes in `responds`, so a frame that only silence can end is still in the buffer. */
export function gapCause({ module }: Harness): string | undefined {
  const gap = module.declaration?.tokenize.gap;
  if (!gap || !module.session?.channel?.view.buffer) return undefined;
  return `The tokeniser holds bytes, and waits for its gap. Let ${timeSpan(gap)} pass with \`advance\`.`;
}

function linkCause({ link }: Harness): string | undefined {
  if (link.phase === 'waiting') return `The driver ${AWAITS_PROMPT}`;
  return link.phase === 'down' ? `The link is down. ${link.reason.message}` : undefined;
}

function queueCause({ module }: Harness): string | undefined {
  const queue = module.session?.channel?.view.queue ?? [];
  const [first] = queue;
  const next = queue.find(({ phase }) => phase === 'queued');
  if (first?.phase !== 'sent' || !next) return undefined;
  const awaited = first.gathered ? 'the frame that fits its `until`' : 'its reply';
  return `${shown(next)} is queued behind ${shown(first)}, which waits for ${awaited}.`;
}

function shown({ data }: QueuedCommand): string {
  return readable(Buffer.from(data, 'hex').toString('latin1'));
}
