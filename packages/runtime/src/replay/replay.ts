import type { CompiledDriver, Json, Recording, ReplayReport } from '@driverbench/protocol';
import { fingerprintOf } from '../recording/preamble.ts';
import type { SpecTools } from '../spec/spec-file.ts';
import { targetOf } from './http-turns.ts';
import { Placeholder } from './placeholders.ts';
import { Rehearsal } from './rehearsal.ts';
import { type Beat, scriptOf } from './script.ts';
import { type Move, StandIn } from './stand-in.ts';

/** Real milliseconds for one rehearsal. */
const TIME_LIMIT = 15_000;
const DIFFERENCE_LIMIT = 200;

export interface Replay {
  report: ReplayReport;
  moves: Move[];
  /** The recording, lead-in and all. */
  beats: Beat[];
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
  const short = await rehearse(tools, recording, build, false);
  const count = ({ report }: Replay) => report.differences.length;
  if (count(short) === 0 || !recording.header.unbroken) return short;
  const whole = await rehearse(tools, recording, build, true);
  return count(whole) < count(short) && whole.report.compared >= short.report.compared / 2 ? whole : short;
}

async function rehearse(
  tools: SpecTools,
  recording: Recording,
  build: CompiledDriver,
  isWhole: boolean,
): Promise<Replay> {
  const { header } = recording;
  const placeholder = new Placeholder(header.settings, scriptOf(recording, false).beats);
  const path = header.kind === 'service' && 'address' in header.link ? targetOf(header.link.address) : '/';
  const definition = {
    ...(Object.keys(header.settings).length > 0 && { settings: placeholder.settings }),
    ...(header.protocol && { protocol: header.protocol }),
    ...(header.allowHosts && { allowHosts: header.allowHosts }),
    ...(path !== '/' && { uri: `http://192.0.2.1${path}` }),
  };
  const standIn = new StandIn({
    ...{ engine: tools.engine, kernel: tools.kernels.bench, onTurn: tools.onTurn, build },
    plan: { id: 'replay', driver: header.driver, ...definition },
  });

  try {
    const { bench } = standIn;
    const outline = scriptOf(recording, false).beats.filter(({ seq }) => isWhole || seq >= header.from);
    const opensItself = outline[0]?.type === 'connect';
    const isDown =
      !opensItself &&
      !isWhole &&
      outline.find(({ type }) => type === 'connect' || type === 'drop')?.type === 'connect';
    bench.setReachable(!isDown);
    await bench.load();
    await standIn.settle();

    const { snapshot } = bench.trace;
    const tokenizer = snapshot?.tokenizer.options;
    const { beats, notes } = scriptOf(
      recording,
      tokenizer !== undefined && bench.network.endpoint?.protocol !== 'udp',
    );
    const edited = fingerprintOf(build) !== header.fingerprint;
    const rehearsal = new Rehearsal(standIn, header, beats, placeholder, edited);
    if (!opensItself && !isDown) await rehearsal.open(header.from);
    const start = (isWhole ? 0 : beats.filter(({ seq }) => seq < header.from).length) + Number(opensItself);
    const deadline = performance.now() + (tools.runLimit ?? TIME_LIMIT);
    if (!(await rehearsal.play(start, () => performance.now() > deadline)))
      notes.push('The recording is too long to play to its end. Select a shorter range in Traffic.');

    const { compared, differences } = rehearsal.comparison;
    if (differences.length > DIFFERENCE_LIMIT)
      notes.push(`These are the first of ${differences.length} differences.`);
    return {
      report: { edited, compared, differences: differences.slice(0, DIFFERENCE_LIMIT), notes },
      options: { ...definition, ...(isDown && { connected: false }) },
      ...{ moves: standIn.moves, beats, encoding: tokenizer?.encoding, hasSecrets: placeholder.isNeeded },
    };
  } finally {
    standIn.bench.close();
  }
}
