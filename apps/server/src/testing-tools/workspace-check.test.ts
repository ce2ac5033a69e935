import { expect, test } from 'vitest';
import { DIST, scratchFolder } from '../testing/scratch-folder.ts';
import { checkWorkspace } from './workspace-check.ts';

const driver = (members: string, head = 'export default class', base = 'DeviceDriver') =>
  `import { ${base} } from 'driverbench/driver';\n${head} extends ${base} {\n${members}\n}`;
const simulator = (rules: string) =>
  `import { simulator } from 'driverbench/simulator';\nconst device = simulator({});\n${rules}`;
const ABSTRACT = 'abstract prefix(): string; start = this.prefix();';

test('loads the files that no module uses, and blames only those that could never load', async () => {
  const { root } = scratchFolder({
    'driverbench.json': '{ "version": 1, "modules": [] }',
    'constructor.ts': driver(`poll = this.setting('poll'); table = JSON.parse('{');
      static meta = { settings: { poll: 5 } };`),
    'import.ts': `\nJSON.parse('{');\n${driver('')}`,
    'option.ts': driver('static tokenize = { msgLength: -1 };'),
    'option.sim.ts': simulator(`JSON.parse('{');`),
    'option.spec.ts': `import 'driverbench/spec';\nJSON.parse('{');`,

    'helper.ts': 'export const a = 1;',
    'table.ts': 'export default { a: 1 };',
    'abstract.ts': driver(ABSTRACT, 'export default abstract class Base'),
    'named-abstract.ts': `${driver(ABSTRACT, 'abstract class Base')}\nexport default Base;`,
    'base.ts': driver('constructor(prefix: string) { super(); prefix.trim(); }'),
    'derived.ts': `import Base from './base.ts'; export default class extends Base { constructor() { super('a'); } }`,
    'settings.ts': driver(`zones = this.setting<string>('zones').split(',');`),
    'settings.sim.ts': simulator(`device.setting<string>('zones').split(',');`),
    'room.ts': `import type Option from './option.ts'; export type Device = Option;
      ${driver('title = this.system.name;', undefined, 'LogicDriver')}`,
  });

  const found = await checkWorkspace(root, DIST);
  expect(found.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`)).toEqual([
    expect.stringMatching(/^constructor\.ts:3 error SyntaxError/),
    expect.stringMatching(/^import\.ts:2 error SyntaxError/),
    expect.stringMatching(/^option\.sim\.ts:3 error .*SyntaxError/),
    expect.stringMatching(/^option\.spec\.ts:2 error SyntaxError/),
    expect.stringMatching(/^option\.ts:3 error .*msgLength/),
  ]);
});

test('warns of each public method that its name keeps from being invoked', async () => {
  const { root } = scratchFolder({
    'driverbench.json': '{ "version": 1, "modules": [] }',
    'base.ts': driver('disconnect() {}', 'export abstract class Base'),
    'device.ts': driver('connected() {} protected disconnect() {} static send() {} get() {} toString() {}'),
    'helper.ts': 'export class Socket extends Map { disconnect() {} }',
    'room.ts': driver('connected() {}', 'export default class', 'LogicDriver'),
    'service.ts': `${driver('clearCookies = () => {};', 'const Service = class', 'ServiceDriver')}; export default Service;`,
  });

  const found = (await checkWorkspace(root, DIST)).filter(({ origin }) => origin !== 'types');
  expect(found.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`)).toEqual([
    expect.stringMatching(/^base\.ts:3 warning "disconnect" cannot be invoked/),
    expect.stringMatching(/^room\.ts:3 warning "connected" cannot be invoked/),
    expect.stringMatching(/^service\.ts:3 warning "clearCookies" cannot be invoked/),
  ]);
});
