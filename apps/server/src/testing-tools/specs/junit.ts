import type { SpecFileResult, SpecReport, SpecResult } from '@driverbench/protocol';
import { failureText, noteText } from './report-text.ts';

/** A report as JUnit XML. A file that could not be run, or a run with no specs, is a test case with an error. */
export function junitXml({ problem, files }: SpecReport): string {
  const nothingRan = problem && { file: 'specs', specs: [], failure: { message: problem } };
  const suites = nothingRan ? [nothingRan] : files;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', { name: 'driverbench' }, suites.map(suite))}\n`;
}

function suite({
  file,
  specs,
  failure,
}: Omit<SpecFileResult, 'failure'> & { failure?: { message: string } | undefined }) {
  const cases = failure
    ? [element('testcase', { name: file, classname: file }, [element('error', { message: failure.message })])]
    : specs.map((spec) => testCase(file, spec));
  const failures = specs.filter((spec) => spec.failure).length;
  return element('testsuite', { name: file, tests: cases.length, failures, errors: failure ? 1 : 0 }, cases);
}

function testCase(file: string, { name, source, failure, notes }: SpecResult): string {
  const children = failure
    ? [element('failure', { message: failure.message.split('\n')[0] ?? '' }, failureText(failure, notes))]
    : notes.length > 0
      ? [element('system-out', {}, notes.map(noteText).join('\n'))]
      : [];
  return element('testcase', { name, classname: file, file, line: source.line }, children);
}

/** @param content Text, or other elements. */
function element(
  tag: string,
  attributes: Record<string, string | number>,
  content: string | string[] = [],
): string {
  const start = [
    tag,
    ...Object.entries(attributes).map(([name, value]) => `${name}="${escaped(String(value))}"`),
  ].join(' ');
  if (content.length === 0) return `<${start}/>`;
  return `<${start}>${typeof content === 'string' ? escaped(content) : `\n${content.join('\n')}\n`}</${tag}>`;
}

/** XML cannot carry most control characters at all. */
function escaped(text: string): string {
  return text
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
