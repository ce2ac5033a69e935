import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specReportSchema } from '@driverbench/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { sampleDriver } from '../../testing/sample-driver.ts';
import { DIST, scratchFolder } from '../../testing/scratch-folder.ts';
import { STALL, stallingDist } from '../../testing/stalling-dist.ts';
import { testServer } from '../../testing/test-server.ts';

const specs = (...lines: string[]) =>
  ["import { expect, spec } from 'driverbench/spec';", ...lines].join('\n');
const answers = (name: string, value: number) =>
  `spec('${name}', async (device) => expect(await device.exec('answer')).toBe(${value}));`;

function driverbenchTest(...args: string[]) {
  return new Promise<{ code: number; output: string }>((resolve) =>
    execFile(process.execPath, [join(DIST, 'cli.js'), 'test', ...args], (error, stdout, stderr) =>
      resolve({ code: Number(error?.code ?? 0), output: stdout + stderr }),
    ),
  );
}

test("the demo's specs pass", async () => {
  const { root } = scratchFolder();
  cpSync(join(DIST, 'demo'), root, { recursive: true });
  const { code, output } = await driverbenchTest(join(root, 'drivers'));
  expect(output).toMatch(/^drivers\/camera.spec.ts\n.*\n\d+ passed\n$/s);
  expect(code).toBe(0);
});

test('the command line reports failures, as text and as JUnit', async () => {
  const { root } = scratchFolder({
    'a.ts': sampleDriver('1'),
    'a.spec.ts': specs(answers('is <right>', 1), answers('is wrong', 2), answers('skipped', 3)),
    'lone.spec.ts': specs(answers('is alone', 1)),
  });
  const junit = join(root, 'out/junit.xml');
  const { code, output } = await driverbenchTest(root, '--name', 'IS ', '--junit', junit);
  expect(output).toMatch(
    /^a.spec.ts\n {2}✓ is <right>\n {2}✗ is wrong\n +Expected 1 to be 2.\n +at a.spec.ts:3:\d+\n/,
  );
  expect(output).toMatch(/"lone.ts" does not exist.*\n1 passed, 1 failed, 1 file could not be run\n$/s);
  expect(code).toBe(1);
  const xml = readFileSync(junit, 'utf8');
  expect(xml).toContain('<testsuite name="a.spec.ts" tests="2" failures="1" errors="0">');
  expect(xml).toContain(
    '<testcase name="is &#60;right&#62;" classname="a.spec.ts" file="a.spec.ts" line="2"/>',
  );
  expect(xml).toContain('<error message="The driver &#34;lone.ts&#34; does not exist.');
});

test('a folder with no specs fails, and so does one that is missing', async () => {
  const { root } = scratchFolder();
  expect(await Promise.all([driverbenchTest(root), driverbenchTest(join(root, 'none'))])).toEqual([
    { code: 1, output: expect.stringContaining('There are no specs') },
    { code: 1, output: expect.stringContaining('is not a folder') },
  ]);
});

test('the server runs specs apart from its modules and their secrets', async () => {
  const { request, answer, inspect } = await testServer(
    {
      'driverbench.json': { version: 1, modules: [{ id: 'a', driver: 'a.ts', settings: { $pin: '4321' } }] },
      'a.ts': sampleDriver("this.setting('pin') ? 1 : 0"),
      'a.spec.ts': specs(
        `spec('is stuck', () => ${STALL});`,
        answers('has no secret', 0),
        answers('is wrong', 2),
      ),
      'b.ts': sampleDriver('1'),
      'b.spec.ts': specs(),
      'c.ts': "import 'driverbench/spec';",
      'c.spec.ts': specs(answers('never runs', 1)),
    },
    onTestFinished,
    {},
    stallingDist(),
  );
  const run = (selection?: object) => request('POST', '/api/specs/run', { body: JSON.stringify(selection) });

  const all = run();
  expect(await answer('a')).toBe(1);
  const report = specReportSchema.parse((await all).body);
  expect(
    report.files.flatMap((file) => [file, ...file.specs]).map(({ failure }) => failure?.message),
  ).toEqual([
    undefined,
    expect.stringContaining('without a pause'),
    undefined,
    'Expected 0 to be 2.',
    expect.stringContaining('The file has no specs'),
    expect.stringContaining('is only for a NAME.spec.ts'),
  ]);
  expect(report).toMatchObject({ passed: false });
  expect(report.files[0]?.specs[2]?.trace?.snapshot).toMatchObject({ driver: 'a.ts', status: 'running' });
  expect(await inspect('a')).toMatchObject({ status: 'running', version: 1 });

  expect((await run({ file: 'a.ts', line: 3 })).body).toMatchObject({
    passed: true,
    files: [{ specs: [{ name: 'has no secret' }] }],
  });
  expect([(await run({ file: '../x.spec.ts' })).status, (await run({ line: 1 })).status]).toEqual([404, 400]);
});
