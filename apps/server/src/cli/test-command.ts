import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { styleText } from 'node:util';
import { Command } from 'commander';
import { writeFailure } from '../core/failure.ts';
import { readFolder } from '../testing-tools/folder-listing.ts';
import { junitXml } from '../testing-tools/specs/junit.ts';
import { fileText, type Paint, summaryText } from '../testing-tools/specs/report-text.ts';
import { defaultFolder, FOLDER_HELP } from './arguments.ts';

interface TestFlags {
  name?: string;
  junit?: string;
}

export function testCommand(dist: string): Command {
  return new Command('test')
    .description('run the specs; exit 1 if one fails or there are none')
    .argument('[folder]', FOLDER_HELP)
    .option('-t, --name <text>', 'run only the specs with this in their name')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .action((folder: string | undefined, flags: TestFlags) =>
      test(dist, folder ?? defaultFolder(process.cwd()), flags),
    );
}

async function test(dist: string, folder: string, { name, junit }: TestFlags): Promise<void> {
  const { Compiler } = await import('@driverbench/compiler');
  const { SpecRunner } = await import('../testing-tools/specs/spec-runner.ts');
  const { root, paths } = await readFolder(folder);
  const declarations = JSON.parse(await readFile(join(dist, 'declarations.json'), 'utf8'));
  const compiler = new Compiler({ root, declarations });
  const runner = new SpecRunner(dist, {
    paths: () => paths,
    build: async (path) => (await compiler.compile(path)).build,
  });
  const paint: Paint = (colour, text) =>
    process.stdout.isTTY && process.stdout.hasColors() ? styleText(colour, text) : text;

  const report = await runner
    .run({ name }, (file) => console.log(fileText(file, paint)))
    .finally(() => compiler.close());
  console.log(summaryText(report, paint));
  if (!report.passed) process.exitCode = 1;
  if (junit === undefined) return;
  try {
    await mkdir(dirname(junit), { recursive: true });
    await writeFile(junit, junitXml(report));
  } catch (error) {
    throw writeFailure(junit, error);
  }
}
