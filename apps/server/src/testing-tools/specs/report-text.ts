import type {
  SourceLocation,
  SpecFailure,
  SpecFileResult,
  SpecNote,
  SpecReport,
} from '@driverbench/protocol';

export type Paint = (colour: 'green' | 'red' | 'dim', text: string) => string;

/** A file's results, for a terminal. */
export function fileText({ file, failure, specs }: SpecFileResult, paint: Paint): string {
  const lines = [file];
  if (failure) lines.push(`  ${paint('red', '✗')} could not be run`, indented(failureText(failure, [])));
  for (const { name, failure, notes } of specs) {
    lines.push(`  ${failure ? paint('red', '✗') : paint('green', '✓')} ${name}`);
    if (failure) lines.push(indented(failureText(failure, notes)));
    else lines.push(...notes.map((note) => paint('dim', indented(noteText(note)))));
  }
  return `${lines.join('\n')}\n`;
}

export function summaryText({ passed, problem, files }: SpecReport, paint: Paint): string {
  const specs = files.flatMap((file) => file.specs);
  const failed = specs.filter(({ failure }) => failure).length;
  const unrun = files.filter(({ failure }) => failure).length;
  const counts = [
    `${specs.length - failed} passed`,
    failed > 0 && `${failed} failed`,
    unrun > 0 && `${unrun} ${unrun === 1 ? 'file' : 'files'} could not be run`,
  ];
  return paint(passed ? 'green' : 'red', problem ?? counts.filter(Boolean).join(', '));
}

export function failureText({ message, source, driverSource }: SpecFailure, notes: SpecNote[]): string {
  const places = [driverSource, source].flatMap((each) => (each ? `at ${placeText(each)}` : []));
  return [message, ...places, ...notes.map(noteText)].join('\n');
}

export function noteText({ message, source }: SpecNote): string {
  return `note: ${message}${source ? ` (${placeText(source)})` : ''}`;
}

function placeText({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** What a driver throws or logs must not steer the terminal. */
function indented(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\ufffd').replace(/^/gm, '      ');
}
