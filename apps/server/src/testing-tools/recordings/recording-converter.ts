import {
  companionFile,
  type Difference,
  type MadeFile,
  type Recording,
  type ReplayReport,
} from '@driverbench/protocol';
import { failure, unwrap } from '../../core/failure.ts';
import type { Supervisor } from '../../supervisor/supervisor.ts';
import type { LiveWorkspace } from '../../workspace/live-workspace.ts';
import type { SpecRunner } from '../specs/spec-runner.ts';

/** A longer spec is of no use to a reader. In lines. */
const SPEC_LIMIT = 2000;

const SPEC_IMPORTS = /import\s*\{([^}]*)\}\s*from\s*['"]driverbench\/spec['"]/g;

/** Turns recordings into specs, simulators and reports. It never replaces what a file holds. */
export class RecordingConverter {
  constructor(
    private readonly workspace: LiveWorkspace,
    private readonly specs: SpecRunner,
    private readonly runtime: Supervisor,
  ) {}

  async replay(recording: Recording): Promise<ReplayReport> {
    return (await this.generate(recording)).report;
  }

  /** The spec is run, in the file that it would join, before anything is written. */
  async makeSpec(recording: Recording, evenIfFailing = false): Promise<MadeFile> {
    const file = companionFile(this.driverOf(recording), 'spec');
    const existing = this.exists(file) ? await this.workspace.files.read(file) : undefined;
    const { spec, report, driver } = await this.generate(recording, existing?.text);
    if (spec.split('\n').length > SPEC_LIMIT) {
      const message = `This would make a spec of over ${SPEC_LIMIT} lines. Select a shorter range in Traffic.`;
      throw failure('caller', 'too-large', message);
    }

    const { text, line } = appendSpec(existing?.text ?? '', spec);
    const built = await this.workspace.buildText(file, text);
    const problem = built.ok
      ? await this.specs.runLast({ file, spec: built.value, driver })
      : `${file} does not compile. ${built.error.message}`;
    const notes = [...report.notes, ...(problem ? [] : notesOn(report.differences))];
    if (problem && report.edited)
      notes.push('The driver has been edited since the recording. Replay shows what has changed.');
    if (problem && !evenIfFailing) return { file, problem, notes };
    await this.write(file, text, existing?.etag);
    return { file, line, problem, notes };
  }

  async makeSimulator(recording: Recording): Promise<MadeFile> {
    const { simulator } = await this.generate(recording);
    const own = companionFile(this.driverOf(recording), 'simulator');
    let file = own;
    for (let count = 1; this.exists(file); count++)
      file = own.replace(/\.sim\.\w+$/, `-recorded${count > 1 ? `-${count}` : ''}$&`);
    await this.write(file, simulator, undefined);
    const notes =
      file === own ? [] : [`${own} exists, and is the one that plays. To use this one, give it that name.`];
    return { file, line: 1, notes };
  }

  private async generate(recording: Recording, specFile = '') {
    const { header, events } = recording;
    if (!events.some(({ seq, type }) => seq >= header.from && ['tx', 'rx', 'request', 'call'].includes(type)))
      throw failure('caller', 'empty-recording', 'The recording has no traffic and no calls.');
    const driver = unwrap(await this.workspace.build(this.driverOf(recording)));
    return { driver, ...unwrap(await this.specs.replay(recording, driver, specFile)) };
  }

  /** A driver whose file has moved is found through its module. */
  private driverOf({ header: { driver, module } }: Recording): string {
    const path = this.exists(driver) ? driver : this.runtime.modules.find(({ id }) => id === module)?.driver;
    if (path) return path;
    throw failure('caller', 'file-not-found', `The recording is of ${driver}, which does not exist.`);
  }

  private exists(path: string): boolean {
    return this.workspace.files.under(path).length > 0;
  }

  private async write(file: string, text: string, etag: string | undefined): Promise<void> {
    await this.workspace.save(file, Buffer.from(text), (current) => {
      if (current !== etag) throw failure('caller', 'file-changed', `${file} changed meanwhile. Try again.`);
    });
  }
}

function notesOn(differences: Difference[]): string[] {
  return [
    ...new Set(
      differences.map(({ kind, subject }) => {
        if (kind === 'state')
          return `state.${subject} comes out differently from the recording, so it is not always checked.`;
        if (kind === 'result')
          return `${subject}() ends differently from the recording. The spec has what it does now.`;
        return 'A fresh driver does not send quite what was recorded, as with a counter or the time. The spec has what it sends, and Replay shows where.';
      }),
    ),
  ];
}

/** Adds a spec to the end of a file, with any import that it lacks and in its line endings. Gives the spec's line. */
function appendSpec(file: string, spec: string): { text: string; line: number } {
  const newline = file.includes('\r\n') ? '\r\n' : '\n';
  const imported = [...file.matchAll(SPEC_IMPORTS)].flatMap(([, names = '']) =>
    names.split(',').map((name) => name.trim()),
  );
  const missing = ['expect', 'spec'].filter((name) => spec.includes(`${name}(`) && !imported.includes(name));
  const head = withImports(file, missing, newline).trimEnd() + newline + newline;
  const comments = spec.slice(0, spec.search(/^spec\(/m));
  return { text: head + spec.replaceAll('\n', newline), line: (head + comments).split('\n').length };
}

function withImports(file: string, names: string[], newline: string): string {
  if (names.length === 0) return file;
  const start = file.search(SPEC_IMPORTS);
  if (start < 0) return `import { ${names.join(', ')} } from 'driverbench/spec';${newline}${file}`;
  return file.slice(0, start) + file.slice(start).replace('{', `{ ${names.join(', ')},`);
}
