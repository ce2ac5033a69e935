import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launch, run } from '../testing/cli-process.ts';
import { DIST, scratchFolder } from '../testing/scratch-folder.ts';

const TSC = [process.execPath, createRequire(import.meta.url).resolve('typescript/lib/tsc.js')];

const device = (members: string) => `import { DeviceDriver } from 'driverbench/driver';
export default class extends DeviceDriver {
  ${members}
}`;

test("the demo passes, and tsc then checks it against the sandbox's and the modules' types", async () => {
  const { root, write } = scratchFolder();
  cpSync(join(DIST, 'demo'), root, { recursive: true });
  expect(await run(root, 'check').ended).toEqual({ code: 0, stdout: '', stderr: '0 errors, 0 warnings.\n' });

  write({
    'drivers/wrong.ts': `import { LogicDriver } from 'driverbench/driver';
export default class extends LogicDriver {
  a() { return this.system.get('Display').power('yes'); }
  b() { return document.title; }
}`,
  });
  const { stdout } = await launch(root, TSC).ended;
  expect(stdout.match(/^\S+: error TS\d+/gm)).toEqual([
    'drivers/wrong.ts(3,49): error TS2345',
    'drivers/wrong.ts(4,16): error TS2584',
  ]);
});

test("names the place of each kind of error, connects to nothing, and keeps the user's tsconfig.json", async () => {
  let connections = 0;
  const listener = createServer(() => connections++).listen(0, '127.0.0.1');
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  const address = { host: '127.0.0.1', port: (listener.address() as AddressInfo).port };
  const modules = [
    { id: 'good', driver: 'good.ts', ...address, settings: { $pin: { env: 'NOT_SET_IN_CI' } } },
    { id: 'nowhere', driver: 'good.ts' },
    { id: 'missing', driver: 'missing.ts' },
    { id: 'framing', driver: 'framing.ts', ...address },
  ];
  const { root } = scratchFolder({
    'driverbench.json': `{ "version": 1, "modules": [\n${modules.map((each) => JSON.stringify(each)).join(',\n')}] }`,
    'good.ts': device(`protected onLoad() { this.send('hello'); }`),
    'framing.ts': device(`static tokenize = { msgLength: -1 };`),
    'syntax.ts': 'const = 1;',
    'types.ts': `export const a: number = 'one';`,
    'tsconfig.json': '{ /* mine */ }',
  });

  const { code, stdout } = await run(root, 'check', '.').ended;
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^driverbench\.json:3:1: error: .*has no address/),
    expect.stringMatching(/^driverbench\.json:4:\d+: error: .*does not exist/),
    expect.stringMatching(/^framing\.ts:3:\d+: error: .*msgLength/),
    expect.stringMatching(/^syntax\.ts:1:7: error: /),
    expect.stringMatching(/^types\.ts:1:14: error: .*not assignable/),
  ]);
  expect([code, connections]).toEqual([1, 0]);
  expect(readFileSync(join(root, 'tsconfig.json'), 'utf8')).toBe('{ /* mine */ }');
});
