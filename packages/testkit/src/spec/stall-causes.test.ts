import { expect, test } from 'vitest';
import { device } from '../../../runtime/src/testing/driver-builds.ts';
import { runSpecs } from '../testing/spec-runs.ts';

async function outcomesOf(driver: string, ...bodies: string[]) {
  const specs = bodies.map((body, index) => `spec('${index}', async (d) => { ${body} });`);
  return (await runSpecs(device(driver), specs.join('\n'))).map(
    ({ failure, runs }) => failure?.message ?? runs,
  );
}

test('names the prompt that a new make-and-break connection waits for', async () => {
  const driver = `static config = { makeBreak: true, waitReady: '>' }; on() { return this.send('ON'); }`;
  const outcomes = await outcomesOf(driver, `await d.responds('>'); d.exec('on'); await d.shouldSend('ON');`);
  expect(outcomes).toEqual([
    expect.stringMatching(/^Expected .* 'ON', but it is still waiting for its waitReady/),
  ]);
});

test('names a call that failed, a link that is down and a command that holds the queue', async () => {
  const outcomes = await outcomesOf(
    `static tokenize = { delimiter: ';' };
    broken() { throw new Error('no such input'); }
    ask(text) { return this.send(text, { until: 'OK', name: text }); }`,
    `d.exec('broken'); await d.shouldSend('A');`,
    `await d.disconnect(); d.exec('ask', 'A'); await d.shouldSend('A');`,
    `d.exec('broken'); d.exec('ask', 'A'); d.exec('ask', 'B'); await d.shouldSend('A');
      await d.responds('ok;'); await d.shouldSend('B');`,
  );
  expect(outcomes.map((message) => message.split('\n').slice(1))).toEqual([
    ['Before that, broken() had failed: Error: no such input'],
    [expect.stringContaining('The link is down.')],
    ["'B' is queued behind 'A', which waits for the frame that fits its `until`."],
  ]);
});

test('names a call that failed, even while the driver waits for its prompt', async () => {
  const [message] = await outcomesOf(
    `static config = { waitReady: 'login:' }; broken() { throw new Error('no such input'); }`,
    `d.exec('broken'); await d.shouldSend('A');`,
  );
  expect(message).toMatch(/broken\(\) had failed.*\n.*waitReady prompt/);
});

test('runs a gap on virtual time, also with split replies, and says when none has passed', async () => {
  const outcomes = await outcomesOf(
    `static tokenize = { gap: 50 }; protected received({ text }) { this.state.last = text; }`,
    `await d.responds('abc'); await d.advance(49); await d.responds('def'); await d.advance(50);
      expect(d.state.last).toBe('abcdef');`,
    `await d.responds('abc'); expect(d.state.last).toBe('abc');`,
  );
  expect(outcomes).toEqual([4, expect.stringContaining('Let 50 ms pass with `advance`.')]);
});
