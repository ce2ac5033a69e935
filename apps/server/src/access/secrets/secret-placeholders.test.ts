import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { SecretPlaceholders } from './secret-placeholders.ts';

const fileWith = (settings: string) => `{\n"$schema": "s",\n"settings": {\n${settings}\n},\n"shown": 1\n}`;

test.each([
  '"$a": "hunter2"',
  '"$a b": /* c */\n"hunter2\\"hunter2"',
  '"\\u0024a": "hunter2"',
  '"$a": 2222, "$a": 22222',
  '"$a": {\n"user": "hunter2", // was hunter2\n"keys": ["hunter2", { "env": "hunter2" }]\n}',
  '"deep": [{ "$schema": "hunter2" }]',
  '// "$a": "hunter2",',
  '/* "$a": hunter2 */',
  '// "$a": {\n// "user": "hunter2"\n// }',
  '"$a": "hunter2" "b": 1',
  '"$a": "hunter2',
  '"$a": hunter2,',
  '"$a": "hun"ter2",',
  '"$a" "hunter2"',
  '"$a: "hunter2"',
  '$a: "hunter2"',
  "'$a': 'hunter2'",
  '“$a”: “hunter2”',
  '"b": "open, "$a":\n"hunter2"',
  '"$a": { "user": "hunter2"\n"key": "hunter2" }',
  '"uri": "http://me:hunter2@camera/a", "uri": "mqtt://me:hun@ter2@broker"',
  '"uri": "ws:\\/\\/me:hun\\"ter\\u0032\\u0040dsp"',
  '"uri": "http://me:hun/ter#2@camera"',
  '"uri": "me:hunter2@camera",,',
  '"uri": "http://me:hun"ter2@camera",',
  '"uri": "http://me:hun$ter:2@camera" "b": 1',
  'uri: http://me:hunter2@camera',
  '// was http://me:hunter2@old, then https://me:hunter22@new',
  '"$a": { "uri": "http://me:hunter2@camera" }',
])('hides %j on the same lines, and restores it after a restart', async (settings) => {
  const { root } = scratchFolder();
  const text = fileWith(settings);
  const hidden = await new SecretPlaceholders(root).hide(text);
  expect(hidden.replace(/secret \w{16}/g, '')).not.toMatch(/hun|ter|222/);
  expect(hidden).toMatch(/"\$schema": "s".*"shown": 1/s);
  expect(hidden.split('\n')).toHaveLength(text.split('\n').length);
  expect(await new SecretPlaceholders(root).restore(hidden, text)).toBe(text);
});

test('leaves alone what is no secret', async () => {
  const text = fileWith(
    '"$a": { "env": "A" }, "$b": { "encrypted": "v1" }, "$c": "", "d": "$e" // costs $5: cheap',
  );
  expect(await new SecretPlaceholders(scratchFolder().root).hide(text)).toBe(text);
});

test('only the password of a uri is hidden, and it may move to a secret setting but to nothing else', async () => {
  const placeholders = new SecretPlaceholders(scratchFolder().root);
  const saved = fileWith('"uri": "http://me:first@camera", "b": { "uri": "ws://me:<env PIN>@dsp" }');
  const hidden = await placeholders.hide(saved);
  const [password = ''] = /<hidden.*?>/.exec(hidden) ?? [];
  expect(hidden).toBe(saved.replace('first', password));
  expect(await placeholders.hideUriPasswords(hidden)).toBe(hidden);
  expect(await placeholders.restore(fileWith(`"$a": "${password}"`), saved)).toBe(fileWith('"$a": "first"'));
  await expect(placeholders.restore(hidden.replace('"uri"', '"name"'), saved)).rejects.toThrow('line 4');
});

test('a placeholder survives a move, a comment and an undo, but may not leave the secrets', async () => {
  const placeholders = new SecretPlaceholders(scratchFolder().root);
  const saved = fileWith('"$a": "first", "$b": "second"');
  const [a, b] = (await placeholders.hide(saved)).match(/"<.*?>"/g) ?? [];
  expect(await placeholders.restore(fileWith(`"$b": ${b}\n// "$c": ${a}`), '{}')).toBe(
    fileWith('"$b": "second"\n// "$c": "first"'),
  );
  await expect(placeholders.restore(fileWith(`"a": ${a}`), saved)).rejects.toThrow('line 4 is not the value');
  await expect(
    placeholders.restore(fileWith(`"$a": "<hidden secret ${'0'.repeat(16)}>"`), saved),
  ).rejects.toThrow('no longer has');
});
