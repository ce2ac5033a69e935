import type { DriverOutline } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { rebased } from './definition-merge.ts';
import { defaultsOf, definitionOf, draftOf, freeId } from './module-draft.ts';
import { rowsOf, type SettingRow, settingsOf, withDeclared } from './setting-rows.ts';

const outline: DriverOutline = {
  kind: 'device',
  name: 'Amp',
  genericName: 'Mixer',
  tcpPort: 1,
  udpPort: 2,
  settings: {},
};

test('an untouched form gives back the definition that it was opened on', () => {
  const base = {
    ...{ id: 'a', driver: 'a.ts', host: 'h', port: 1, protocol: 'tls', makeBreak: false, note: 'unknown' },
    ...{ allowHosts: ['x', 'y'], tls: { insecure: true, ca: 'ca.pem' } },
  };
  expect(definitionOf({ ...defaultsOf(outline, {}), ...draftOf(base) }, outline, base)).toEqual(base);

  const settings = {
    a: 'text',
    b: 'two\nlines',
    c: null,
    d: '',
    $e: { hidden: 'plain' },
    $f: { env: 'F' },
    $g: '',
  };
  expect(settingsOf(withDeclared(rowsOf(settings), { a: 1, z: 2, $y: null }))).toEqual(settings);
});

test("leaves out the driver's defaults, and what its kind or protocol has no use for", () => {
  const typed = { id: 'a', host: 'h', protocol: 'udp', uri: 'http://h', 'tls.ca': 'ca.pem' };
  const draft = { ...defaultsOf(outline, typed), ...typed };
  expect(draft).toMatchObject({ name: 'Amp', port: '2' });
  expect(definitionOf(draft, outline, {})).toEqual({ id: 'a', host: 'h', protocol: 'udp' });
  expect(freeId('drivers/big amp.ts', ['big-amp', 'big-amp-2'])).toBe('big-amp-3');
});

test('what the driver declares as a secret is saved as one, whatever the row says', () => {
  const added: SettingRow = { id: '$1', name: 'pin ', type: 'json', value: '1234' };
  const rows = withDeclared([...rowsOf({ token: 'plain' }), added], { $token: null, $pin: null });
  expect(settingsOf(rows)).toEqual({ $token: 'plain', $pin: 1234 });
});

test.each<[Partial<SettingRow>, string]>([
  [{ name: '' }, 'name:$1'],
  [{ name: '$a' }, 'name:$1'],
  [{ type: 'json' }, 'value:$1'],
  [{ type: 'env', value: ' ' }, 'value:$1'],
  [{ type: 'secret', value: '' }, 'value:$1'],
])('names the field of a bad setting: %j', (change, field) => {
  const rows: SettingRow[] = [
    ...rowsOf({ a: 1 }),
    { id: '$1', name: 'b', type: 'text', value: 'x', ...change },
  ];
  expect(() => settingsOf(rows)).toThrow(expect.objectContaining({ field }));
});

test('a save keeps what others changed meanwhile', () => {
  expect(rebased({ a: 1, b: 1, c: 1 }, { a: 2, b: 1 }, { a: 1, b: 3, c: 1, d: 4 })).toEqual({
    a: 2,
    b: 3,
    d: 4,
  });
});
