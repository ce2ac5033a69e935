import type { CompiledDriver, Json, Recording, ReplayReport } from '@driverbench/protocol';
import { isDatagram } from '@driverbench/protocol';
import { fingerprintOf } from '@driverbench/runtime/internal';
import type { SpecTools } from '../spec/spec-file.ts';
import { targetOf } from './http-messages.ts';
import { Placeholder } from './placeholders.ts';
import { type Action, ReplayDevice } from './replay-device.ts';
import { ReplayRun } from './replay-run.ts';
import { type Entry, transcriptOf } from './transcript.ts';

/** Real milliseconds for one run. */
const TIME_LIMIT = 15_000;
const DIFFERENCE_LIMIT = 200;

export interface Replay {
  report: ReplayReport;
  actions: Action[];
  /** The recording, lead-in and all. */
  entries: Entry[];
  /** As a spec takes them. */
  options: Record<string, Json | undefined>;
  /** That of the driver's tokeniser. */
  encoding: string | undefined;
  hasSecrets: boolean;
}

/**
 * Plays a recording to a driver. The lead-in is first used only to get the driver connected. If the driver
 * then differs, it may depend on all that went before, so the whole connection is tried too.
 */
export async function replay(tools: SpecTools, recording: Recording, build: CompiledDriver): Promise<Replay> {
  const short = await replayOnce(tools, recording, build, false);
  const count = ({ report }: Replay) => report.differences.length;
  if (count(short) === 0 || !recording.header.unbroken) return short;
  const whole = await replayOnce(tools, recording, build, true);
  return count(whole) < count(short) && whole.report.compared >= short.report.compared / 2 ? whole : short;
}

async function replayOnce(
  tools: SpecTools,
  recording: Recording,
  build: CompiledDriver,
  isWhole: boolean,
): Promise<Replay> {
  const { header } = recording;
  const placeholder = new Placeholder(header.settings, transcriptOf(recording, false).entries);
  const path = header.kind === 'service' && 'address' in header.link ? targetOf(header.link.address) : '/';
  const definition = {
    ...(Object.keys(header.settings).length > 0 && { settings: placeholder.settings }),
    ...(header.protocol && { protocol: header.protocol }),
    ...(header.allowHosts && { allowHosts: header.allowHosts }),
    ...(path !== '/' && { uri: `http://192.0.2.1${path}` }),
  };
  const device = new ReplayDevice({
    ...{ engine: tools.engine, kernel: tools.kernels.harness, onTurn: tools.onTurn, build },
    plan: { id: 'replay', driver: header.driver, ...definition },
  });

  try {
    const { harness } = device;
    const outline = transcriptOf(recording, false).entries.filter(({ seq }) => isWhole || seq >= header.from);
    const opensItself = outline[0]?.type === 'connect';
    const isDown =
      !opensItself &&
      !isWhole &&
      outline.find(({ type }) => type === 'connect' || type === 'drop')?.type === 'connect';
    harness.setReachable(!isDown);
    await harness.load();
    await device.settle();

    const { snapshot } = harness.trace;
    const tokenizer = snapshot?.tokenizer.options;
    const { entries, notes } = transcriptOf(
      recording,
      tokenizer !== undefined &&
        (tokenizer.gap !== undefined || !isDatagram(harness.network.endpoint?.protocol)),
      tokenizer?.gap,
    );
    const edited = fingerprintOf(build) !== header.fingerprint;
    const run = new ReplayRun(device, header, entries, placeholder, edited);
    if (!opensItself && !isDown) await run.open(header.from);
    const start = (isWhole ? 0 : entries.filter(({ seq }) => seq < header.from).length) + Number(opensItself);
    const deadline = performance.now() + (tools.runLimit ?? TIME_LIMIT);
    if (!(await run.play(start, () => performance.now() > deadline)))
      notes.push('The recording is too long to play to its end. Select a shorter range in Traffic.');

    const { compared, differences } = run.comparison;
    if (differences.length > DIFFERENCE_LIMIT)
      notes.push(`These are the first of ${differences.length} differences.`);
    return {
      report: { edited, compared, differences: differences.slice(0, DIFFERENCE_LIMIT), notes },
      options: { ...definition, ...(isDown && { connected: false }) },
      ...{
        actions: device.actions,
        entries,
        encoding: tokenizer?.encoding,
        hasSecrets: placeholder.isNeeded,
      },
    };
  } finally {
    device.harness.close();
  }
}
