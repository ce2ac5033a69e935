import { expect, test } from 'vitest';
import { parseWorkspaceFile } from './workspace-file.ts';

const parse = (text: string) => parseWorkspaceFile(Buffer.from(text));
const withModule = (module: string) => `{\n"version": 1,\n"modules": [\n${module}\n]\n}`;

test('reads a file as Windows and people save it', () => {
  const text = `\ufeff// Site\r\n${withModule('{ "id": "amp", "driver": "drivers\\\\amp.ts", "port": "23", },')}`;
  const { valid, diagnostics } = parseWorkspaceFile(Buffer.from(text, 'utf16le'));
  expect(diagnostics).toEqual([]);
  expect(valid?.workspace.modules).toEqual([{ id: 'amp', driver: 'drivers/amp.ts', port: 23 }]);
});

test.each([
  ['{ "id": "a" "driver": "a.ts" }', 13, 'comma'],
  ['{ "id": "a", "driver": "lib\\a.ts" }', 24, 'backslash'],
  ['{ "id": “a” }', 9, 'straight double quotes'],
  ['{ "id": "a", "driver": "a.ts", "port": 70000 }', 40, 'modules[0].port: expected a port'],
  ['{ "id": "a" }', 1, 'modules[0].driver is missing'],
  ['{ "id": "a", "driver": "a.ts" }, { "id": "a", "driver": "b.ts" }', 42, 'used twice'],
])('points at the fault in %s', (module, column, message) => {
  expect(parse(withModule(module))).toEqual({
    diagnostics: [
      {
        file: 'driverbench.json',
        line: 4,
        column,
        severity: 'error',
        origin: 'workspace',
        message: expect.stringContaining(message),
      },
    ],
  });
});

test.each([
  ['empty', ''],
  ['a list', '[]'],
  ['nested without end', '['.repeat(100_000)],
])('refuses a file that is %s', (_, text) => {
  expect(parse(text)).toMatchObject({ diagnostics: [{ line: 1, severity: 'error' }] });
});

test('warns of unknown and repeated keys, and still loads', () => {
  const { valid, diagnostics } = parse(
    withModule('{ "id": "a", "driver": "a.ts", "prot": 1,\n"port": 1,\n"port": 2 }'),
  );
  expect(valid?.workspace.modules[0]?.port).toBe(2);
  expect(diagnostics).toMatchObject([
    { line: 4, severity: 'warning', message: expect.stringContaining('"prot" is unknown') },
    { line: 5, severity: 'warning', message: expect.stringContaining('"port" is given again') },
  ]);
});

test('ignores spaces round a host', () => {
  const { valid, diagnostics } = parse(withModule('{ "id": "a", "driver": "a.ts", "host": " 192.0.2.10 " }'));
  expect(diagnostics).toEqual([]);
  expect(valid?.workspace.modules[0]?.host).toBe('192.0.2.10');
});

test('reads a version in quotes', () => {
  expect(parse('{ "version": "1", "modules": [] }').valid?.workspace.version).toBe(1);
});

test('says only that a newer version is newer', () => {
  const { newer, diagnostics } = parse('{\n"version": 2, "devices": {} }');
  expect(newer).toContain('upgrade');
  expect(diagnostics).toMatchObject([{ line: 2, message: newer }]);
});
