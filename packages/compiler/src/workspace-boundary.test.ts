import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchWorkspace } from './testing/scratch-workspace.ts';

const SECRET = 'hunter2';

function guardedWorkspace(source: string) {
  const json = `{ "${SECRET}": 1 }`;
  const workspace = scratchWorkspace({
    'driverbench.json': json,
    '.driverbench/keys.json': json,
    'sub/.DriverBench/keys.json': json,
    '../outside/keys.json': json,
    '../node_modules/above/index.js': 'module.exports = 1;',
    '../node_modules/above/index.d.ts': `export default { ${SECRET}: 1 };`,
    'addon.node': '\x7fELF',
    'notes.txt': '',
  });
  workspace.link('out', '../outside');
  workspace.link('private', '.driverbench');
  workspace.link('node_modules/linked', '../node_modules/above');
  const absolute = JSON.stringify(join(workspace.root, '../outside/keys.json'));
  workspace.write({ 'driver.ts': source.replace("'ABSOLUTE'", absolute) });
  return workspace;
}

test.each([
  ['node:fs', 'Node built-in'],
  ['fs/promises', 'Node built-in'],
  ['https://127.0.0.1/a.js', 'is a URL'],
  ['./addon.node', 'native addon'],
  ['./notes.txt', 'not TypeScript, JavaScript or JSON'],
  ['../outside/keys.json', 'outside the workspace'],
  ['../outside/missing.json', 'outside the workspace'],
  ['ABSOLUTE', 'outside the workspace'],
  ['./out/keys.json', 'outside the workspace'],
  ['above', 'outside the workspace'],
  ['linked', 'outside the workspace'],
  ['./.driverbench/keys.json', '.driverbench/'],
  ['./sub/.DriverBench/keys.json', '.driverbench/'],
  ['./private/keys', '.driverbench/'],
  ['./driverbench.json', 'secrets'],
  ['./driverbench', 'secrets'],
])('an import of %s fails at its line, and the checker does not read it', async (specifier, reason) => {
  const { compiler } = guardedWorkspace(`\nimport value from '${specifier}';\nexport default value.nothing;`);
  const { build, diagnostics } = await compiler.compile('driver.ts');
  expect(build.ok).toBe(false);
  expect(diagnostics).toMatchObject([
    { file: 'driver.ts', line: 2, column: 19, severity: 'error', message: expect.stringContaining(reason) },
  ]);
  expect(JSON.stringify([compiler.typeCheck(['driver.ts']), compiler.packageDeclarations()])).not.toContain(
    SECRET,
  );
});

test.each([
  "import fs from 'fs';",
  "import type Keys from './.driverbench/keys.json';",
  "const load = (name: string) => require('./.driverbench/' + name + '.json');",
])('refuses %s', async (line) => {
  const { compiler } = guardedWorkspace(`\n${line}\nexport default 1;`);
  expect((await compiler.compile('driver.ts')).diagnostics).toMatchObject([{ line: 2, severity: 'error' }]);
});

describe('packages', () => {
  const store = (name: string) => `node_modules/.pnpm/${name}@1/node_modules`;

  test("are found through pnpm's links, with their declarations", async () => {
    const { link, exported, compiler } = scratchWorkspace({
      'driver.ts': "import { crc } from 'crc';\nexport default crc.toFixed(1);",
      [`${store('crc')}/crc/package.json`]: '{ "name": "crc", "main": "main.js" }',
      [`${store('crc')}/crc/main.js`]: "exports.crc = require('table') + 1;",
      [`${store('crc')}/crc/main.d.ts`]: 'export const crc: number;',
      [`${store('table')}/table/index.js`]: 'module.exports = 4;',
    });
    link('node_modules/crc', `${store('crc')}/crc`);
    link(`${store('crc')}/table`, `${store('table')}/table`);
    expect(await exported()).toBe('5.0');
    expect(compiler.typeCheck(['driver.ts'])).toEqual([]);
    expect(Object.keys(compiler.packageDeclarations()).toSorted()).toEqual([
      'node_modules/crc/main.d.ts',
      'node_modules/crc/package.json',
    ]);
  });

  test('may stand in for a built-in, or do without one', async () => {
    const { exported } = scratchWorkspace({
      'driver.ts': "export { default } from 'events';",
      'node_modules/events/package.json': '{ "browser": { "crypto": false, "./server.js": false } }',
      'node_modules/events/index.js': "require('crypto'); require('./server.js'); module.exports = 'pure';",
      'node_modules/events/server.js': "require('net');",
    });
    expect(await exported()).toBe('pure');
  });

  test.each([
    ["require('net')", 'Node built-in'],
    ["require('./binding.node')", 'native addon'],
    ["require('../../driverbench.json')", 'secrets'],
  ])('that %s deep down fail at the line that imports them', async (code, reason) => {
    const { compiler } = scratchWorkspace({
      'driver.ts': "import a from 'fine';\nimport b from './helper.ts';\nexport default [a, b];",
      'helper.ts': "\n\nexport { default } from 'outer';",
      'driverbench.json': '{}',
      'node_modules/fine/index.js': 'module.exports = 1;',
      'node_modules/outer/index.js': "module.exports = require('inner');",
      'node_modules/inner/index.js': `module.exports = ${code};`,
      'node_modules/inner/binding.node': '',
    });
    const { diagnostics } = await compiler.compile('driver.ts');
    expect(diagnostics).toMatchObject([
      { file: 'helper.ts', line: 3, message: expect.stringContaining(reason) },
    ]);
    expect(diagnostics[0]?.message).toContain('node_modules/inner/index.js:1');
  });
});
