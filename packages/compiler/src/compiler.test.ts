import { describe, expect, test } from 'vitest';
import { scratchWorkspace } from './testing/scratch-workspace.ts';

describe('the bundle', () => {
  test('joins workspace files and JSON, and maps back to workspace paths', async () => {
    const { built, exported } = scratchWorkspace({
      'drivers/my amp é.ts': `import { twice } from '../lib/maths.js'; import codes from './codes.json';
        export default twice(codes.on);`,
      'drivers/codes.json': '{ "on": 21 }',
      'lib/maths.ts': 'export const twice = (n: number) => n * 2;\n//# sourceMappingURL=../../other.map',
      '../other.map': '{"version":3,"sources":["elsewhere.ts"],"names":[],"mappings":"AAAA"}',
    });
    expect(await exported('drivers/my amp é.ts')).toBe(42);
    const { sources } = JSON.parse((await built('drivers/my amp é.ts')).sourceMap);
    expect(sources.toSorted()).toEqual(['drivers/codes.json', 'drivers/my amp é.ts', 'lib/maths.ts']);
  });

  test('requires only the SDK, and has no async syntax', async () => {
    const { built } = scratchWorkspace({
      'driver.ts': `import { DeviceDriver } from 'driverbench/driver';
        export default class extends DeviceDriver {
          async *all() { for await (const each of [1]) yield await each; }
        }`,
    });
    const { code } = await built();
    expect(code.match(/require\(.*?\)/g)).toEqual(['require("driverbench/driver")']);
    expect(code).not.toMatch(/\b(async|await)\s/);
  });

  test("ignores the workspace's tsconfig.json", async () => {
    const { exported } = scratchWorkspace({
      'tsconfig.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
      'driver.ts': 'class A { field?: number }\nexport default Object.keys(new A());',
    });
    expect(await exported()).toEqual(['field']);
  });

  test('reads UTF-16 with CRLF', async () => {
    const source = '\ufeffconst unit: number = "°C";\r\nexport default unit;\r\n';
    const { exported, compiler } = scratchWorkspace({ 'driver.ts': Buffer.from(source, 'utf16le') });
    expect(await exported()).toBe('°C');
    expect(compiler.typeCheck(['driver.ts'])).toMatchObject([{ line: 1, column: 7 }]);
  });
});

describe('a failed build', () => {
  test('points at a syntax error in UTF-16 columns', async () => {
    const { compiler } = scratchWorkspace({ 'driver.ts': '\ufeff\r\nconst a = "é🎥"; const = 1;' });
    const source = { file: 'driver.ts', line: 2, column: 24 };
    expect(await compiler.compile('driver.ts')).toMatchObject({
      build: { ok: false, error: { code: 'compile-error', source } },
      diagnostics: [{ ...source, severity: 'error', origin: 'build' }],
    });
  });

  test.each([
    ['driver.ts', 'export class A {}', 'no default export'],
    ['driver.ts', '', 'no default export'],
    ['other.ts', '', 'does not exist'],
    ['../outside.ts', '', 'outside the workspace'],
  ])('explains %s holding "%s"', async (path, source, message) => {
    const { compiler } = scratchWorkspace({ 'driver.ts': source, '../outside.ts': 'export default 1' });
    const { build, diagnostics } = await compiler.compile(path);
    expect(build.ok).toBe(false);
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test('points at bytes in a legacy code page', async () => {
    const { compiler } = scratchWorkspace({ 'driver.ts': Buffer.from('\nexport default "°";', 'latin1') });
    const { diagnostics } = await compiler.compile('driver.ts');
    expect(diagnostics).toMatchObject([{ file: 'driver.ts', line: 2, column: 17, severity: 'error' }]);
  });
});

describe('inputs', () => {
  test('include type-only imports, even past a syntax error', async () => {
    const { compiler } = scratchWorkspace({
      'driver.ts': "import type { A } from './a';\nexport default class {",
      'a.ts': "export type A = import('./b.ts').B;",
      'b.ts': 'export type B = 1;',
      'unrelated.ts': '',
    });
    expect((await compiler.compile('driver.ts')).inputs).toEqual(['driver.ts', 'a.ts', 'b.ts']);
  });

  test('include a missing import, which mends the build and the types once it exists', async () => {
    const { compiler, write, exported } = scratchWorkspace({
      'driver.ts': "export { default } from './lib';",
    });
    const { inputs, diagnostics } = await compiler.compile('driver.ts');
    expect(inputs).toEqual(expect.arrayContaining(['lib.ts', 'lib/index.ts']));
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('Cannot find "./lib"') }]);
    expect(compiler.typeCheck(['driver.ts'])).toHaveLength(1);

    write({ 'lib/index.ts': 'export default 7;' });
    expect(await exported()).toBe(7);
    expect(compiler.typeCheck(['driver.ts'])).toEqual([]);
  });
});

test('a type error warns, does not block, and follows edits', async () => {
  const { compiler, write, exported } = scratchWorkspace({
    'driver.ts': "import { level } from './a.ts';\nconst n: number = level;\nexport default n;",
    'a.ts': "export const level = 'x';",
  });
  expect(await exported()).toBe('x');
  expect(compiler.typeCheck(['driver.ts', 'a.ts', 'missing.ts'])).toMatchObject([
    { file: 'driver.ts', line: 2, column: 7, severity: 'warning', origin: 'types' },
  ]);
  write({ 'a.ts': 'export const level = 123;' });
  expect(compiler.typeCheck(['driver.ts'])).toEqual([]);
});

test('an analysis needs no default export', async () => {
  const { compiler } = scratchWorkspace({ 'good.ts': 'export const a = 1;', 'bad.ts': 'export const = 1;' });
  expect((await compiler.analyze('good.ts')).diagnostics).toEqual([]);
  expect((await compiler.analyze('bad.ts')).diagnostics).toMatchObject([{ severity: 'error' }]);
});
