import type { CompiledDriver, Outcome, Recording, ReplayReport } from '@driverbench/protocol';
import { failed, failureOf, succeeded } from '@driverbench/runtime/internal';
import { replay } from '../replay/replay.ts';
import type { SpecTools } from '../spec/spec-file.ts';
import { simulatorText } from './simulator-text.ts';
import { specName, specText } from './spec-text.ts';

/** All that comes of playing a recording to a driver. */
export interface GeneratedFiles {
  report: ReplayReport;
  /** One `spec(...)`, with no import. */
  spec: string;
  simulator: string;
}

/** @param specFile The text that the spec will join, so that it gets a name of its own. */
export async function generateFrom(
  tools: SpecTools,
  recording: Recording,
  driver: CompiledDriver,
  specFile: string,
): Promise<Outcome<GeneratedFiles>> {
  try {
    const played = await replay(tools, recording, driver);
    const stem = specName(played);
    let name = stem;
    for (let count = 2; specFile.includes(`'${name}'`); count++) name = `${stem} (${count})`;
    // The same code can send other bytes only because of a counter, the time or the like. Edited code is held to the recording.
    const style = { isService: recording.header.kind === 'service', asRecorded: played.report.edited };
    return succeeded({
      report: played.report,
      spec: specText(played, name, style),
      simulator: simulatorText(recording.header, played),
    });
  } catch (error) {
    return failed(failureOf(error));
  }
}
