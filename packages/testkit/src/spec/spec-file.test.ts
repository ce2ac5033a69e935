import { specResultSchema } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { device, logic, service } from '../../../runtime/src/testing/driver-builds.ts';
import { runSpecs, specFile } from '../testing/spec-runs.ts';

/** It throws on lines 7 and 12. */
const AMPLIFIER = device(`
  static tokenize = { delimiter: '\\r' };
  volume(level) { return this.send('VOL ' + level + '\\r'); }
  twice() { this.send('A', { wait: false }); this.send('B', { wait: false }); }
  hang() { return new Promise(() => {}); }
  spin() { for (;;); }
  broken() { throw new Error('broken'); }
  onUpdate() { this.state.gain = this.setting('gain'); }
  remember() { this.disconnect(); this.wakeDevice('00:11:22:33:44:55'); return this.defineSetting('last', 1); }
  chance() { return [Date.now(), new Date().toISOString(), Math.random()]; }
  received(frame) {
    if (frame.text === 'BOOM') throw new Error('boom');
    this.state.volume = Number(frame.text.slice(4));
    return { value: this.state.volume };
  }
  connected({ resumed }) { this.state.resumed = resumed; this.schedule.every('30s', () => this.send('VOL?\\r')); }`);

/** One spec a line, from line 1. Each has its body on that line. */
const specsOf = (bodies: string[]) =>
  bodies
    .map((body, index) => `spec('${index}', ${body.startsWith('{') ? body : `async (d) => { ${body} }`});`)
    .join('\n');

async function expectOutcomes(driver: string, cases: [body: string, failure?: string | RegExp][]) {
  const results = await runSpecs(driver, specsOf(cases.map(([body]) => body)));
  expect(results.map(({ failure }) => failure && [failure.source.line, failure.message])).toEqual(
    cases.map(
      ([, message], index) =>
        message && [
          index + 1,
          typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
        ],
    ),
  );
  return specResultSchema.array().parse(results);
}

test('passes conversations that go as written', async () => {
  const results = await expectOutcomes(AMPLIFIER, [
    [
      `const call = d.exec('volume', 40); await d.shouldSend('VOL 40\\r'); await d.responds('VOL=40\\r'); await call; expect(d.state.volume).toBe(40);`,
    ],
    [`d.exec('twice'); await d.shouldSend([65, 66]); console.log('seen'); d.exec('volume', 1);`],
    [`await d.shouldSendNothing('29s'); expect((await d.shouldSend(/^VOL/)).hex).toBe('564f4c3f0d');`],
    [
      `await expect(d.exec('volume', 1)).rejects.toMatchObject({ code: 'timeout' }); await d.ignoreSent(); await d.shouldSendNothing();`,
    ],
    [`const call = d.exec('broken'); await d.advance(1); await expect(call).rejects.toThrow(/broken/);`],
    [
      `await d.disconnect(); await d.advance('1m'); expect(d.state.connected).toBe(false); await d.reconnect(); expect(d.state.connected).toBe(true);`,
    ],
    [
      `{ connected: false, settings: { gain: 1 } }, async (d) => { await d.configure({ gain: 2 }); expect(d.state).toEqual({ connected: false, gain: 2 }); }`,
    ],
    [
      `await d.exec('remember'); await d.shouldDisconnect(); await d.shouldWake('00-11-22-33-44-55'); expect(await d.settings()).toEqual({ last: 1 });`,
    ],
    [`await d.reload(); expect(d.state.resumed).toBe(true);`],
    [`{ protocol: 'udp' }, async (d) => { await d.responds('BOOM\\r'); await d.shouldLog('boom'); }`],
  ]);
  expect(results.map(({ runs }) => runs)).toEqual([4, 1, 1, 1, 1, 1, 1, 1, 1, 1]);
  expect(results[1].notes).toMatchObject([
    { message: 'seen', source: { line: 2 } },
    { message: "Sent, but never checked: 'VOL 1\\r'." },
  ]);
});

test('fails each mistake at its line', async () => {
  const results = await expectOutcomes(AMPLIFIER, [
    [
      `d.exec('volume', 41); await d.shouldSend('VOL 40\\r');`,
      'expected  VOL 40\\r\nsent      VOL 41\\r\n               ^ byte 5',
    ],
    [`d.exec('broken'); await d.shouldSend('X');`, "to send 'X', but it sent nothing in 2 s"],
    [`await d.responds('BOOM\\r'); expect(1).toBe(1);`, 'The driver threw: Error: boom'],
    [`d.exec('broken'); expect(1).toBe(1);`, 'broken() failed: Error: broken'],
    [`d.exec('volume', 40); await d.shouldSend('VOL 4');`, 'something else'],
    [
      `d.exec('twice'); await d.shouldSend([65, 0]);`,
      'expected  41 00\nsent      41 42\n             ^ byte 1',
    ],
    [`await d.exec('twice');`, 'checks nothing'],
    [`await d.exec('nope');`, 'no public method "nope"'],
    [`await d.exec('hang');`, 'hang had not ended'],
    [`await d.shouldSend('VOL?\\r', '31s');`, "{ within: '5s' }"],
    [`await d.shouldSend('VOL?\\r', { timeout: '31s' });`, "{ within: '5s' }"],
    [`await new Promise(() => {});`, 'nothing will settle'],
    [`d.shouldSend('X');`, 'Put `await` before it'],
    [`expect(d.exec('hang')).rejects.toThrow();`, 'Put `await` before it'],
    [`await d.shouldSendNothing('31s');`, "but the driver sent 'VOL?\\r'"],
    [`await d.disconnect(); await d.responds('X');`, 'not connected'],
    [`await d.shouldLog('hello');`, 'it logged nothing'],
    [`await d.shouldDisconnect();`, 'did not in 2 s'],
    [`await d.advance('soon');`, 'not a duration'],
    [`{ setings: {} }, () => {}`, 'options.setings: there is no such option'],
    [`await d.exec('spin');`, /^The driver is faulted. The driver ran for over/],
    [`for (;;);`, /^The spec ran for over/],
    [`expect(d.state.volume).toBeUndefined();`],
  ]);
  expect(results[0].failure.bytes).toEqual({ expected: '564f4c2034300d', actual: '564f4c2034310d' });
  expect(results[0].trace).toMatchObject({ missed: 0, snapshot: { queue: [{ phase: 'sent' }] } });
  expect(results[0].trace.events).toContainEqual(
    expect.objectContaining({ type: 'tx', data: '564f4c2034310d' }),
  );
  expect(results[1].notes).toMatchObject([
    { message: 'broken() failed: Error: broken', source: { line: 7 } },
  ]);
  expect(results.slice(2, 4).map(({ failure }) => failure.driverSource.line)).toEqual([12, 7]);
});

test('judges values as its matchers say', async () => {
  const holds = [
    ...[
      '(NaN).toBe(NaN)',
      '({ a: [1], b: undefined }).toEqual({ a: [1] })',
      '(Uint8Array.of(1)).toEqual([1])',
    ],
    ...['({ a: { b: 1, c: 2 } }).toMatchObject({ a: { b: 1 } })', '(0).toBeDefined()', '(null).toBeNull()'],
    ...['(1).toBeTruthy()', '(0).toBeFalsy()', '(2).toBeGreaterThan(1)', '(1).toBeGreaterThanOrEqual(1)'],
    ...[
      '(1).toBeLessThan(2)',
      '(1).toBeLessThanOrEqual(1)',
      '(0.1 + 0.2).toBeCloseTo(0.3)',
      "('abc').toContain('b')",
    ],
    ...[
      '([{ a: 1 }]).toContain({ a: 1 })',
      '([1]).toHaveLength(1)',
      "('abc').toMatch(/b/)",
      '(() => null.a).toThrow()',
    ],
    ...[
      '({ a: 1, b: 2 }).not.toEqual({ a: 1 })',
      '(new Date(1)).not.toEqual(new Date(2))',
      '([]).not.toEqual({})',
    ],
    ...[
      '([1, 2]).not.toMatchObject([1])',
      '(new Map([[1, 2]])).not.toEqual(new Map([[1, 3]]))',
      '(1).not.toBeCloseTo(1.01)',
    ],
  ];
  const opposite = (claim) =>
    claim.includes('.not.') ? claim.replace('.not.', '.') : claim.replace(/\)\.to/, ').not.to');
  await expectOutcomes(logic(), [
    [
      holds
        .map((claim) => `expect${claim}; expect(() => expect${opposite(claim)}).toThrow('Expected');`)
        .join(' '),
    ],
    ["expect('40').toBe(40);", 'Expected "40" to be 40.'],
    ['expect([1]).toBe([1]);', 'use toEqual'],
    ['expect(undefined).not.toBeGreaterThan(1);', 'Expected a number, but got undefined'],
    ['expect(Promise.resolve(1)).toBeTruthy();', 'That is a promise'],
    ['await expect(Promise.resolve(1)).rejects.not.toThrow();', 'to reject, but it did resolve, with 1'],
    ['await expect(Promise.resolve(1)).resolves.toBe(2);', 'Expected 1 to be 2.'],
  ]);
});

test('gives the driver and the spec virtual time, and the same randomness on every run', async () => {
  const body = `await d.advance('1s'); console.log(await d.exec('chance'), Math.random()); expect(Date.now()).toBe(1893456001000);`;
  const [first, second] = await expectOutcomes(AMPLIFIER, [[body], [body]]);
  expect(first.notes[0].message).toMatch(/^\[1893456001000,"2030-01-01T00:00:01.000Z",0\.\d+\] 0\.\d+$/);
  expect(second.notes[0].message).toBe(first.notes[0].message);
});

test('finds a framing fault that whole replies hide', async () => {
  const driver = device(`static tokenize = { callback: (bytes) => bytes[1] + 2 || 1 };
    received(frame) { this.state.last = frame.hex; }`);
  const [{ runs, trace }] = await expectOutcomes(driver, [
    [
      `await d.responds([9, 1, 7]); expect(d.state.last).toBe('090107');`,
      /fails when replies arrive a byte at a time.\nExpected "07"/,
    ],
  ]);
  expect([runs, trace.events.filter(({ type }) => type === 'rx').length]).toEqual([2, 3]);
});

test('plays a service', async () => {
  const driver = service(`
    async recall(preset) { return (await this.post('/presets/' + preset, { query: { a: 'b c' }, json: { speed: 5 } })).json(); }`);
  await expectOutcomes(driver, [
    [
      `const call = d.exec('recall', 3); const request = await d.shouldRequest('post', '/presets/3');
      expect([request.query, request.json()]).toEqual([{ a: 'b c' }, { speed: 5 }]);
      await request.respond({ json: 'é' }); await expect(call).resolves.toBe('é');`.replaceAll('\n', ''),
    ],
    [
      `const call = d.exec('recall', 3); await d.shouldRequest('POST', /a=b/); await d.disconnect(); await expect(call).rejects.toThrow(); expect(d.state.connected).toBe(false); await d.reconnect(); expect(d.state.connected).toBe(true);`,
    ],
    [
      `d.exec('recall', 4); await d.shouldRequest('POST', '/presets/3');`,
      'but the driver made POST /presets/4?a=b',
    ],
    [`await d.shouldRequest('GET', '/');`, 'made none in 2 s'],
    [`await d.responds(200);`, 'No request is waiting'],
  ]);
});

test('gives logic its mocks', async () => {
  const driver = logic(`
    onLoad() { this.system.subscribe('Display', 2, 'power', ({ value }) => { this.state.on = value; }); }
    ask() { this.system.get('Mixer').state.asked = true; return this.system.get('Mixer').level(3); }`);
  const given = (body) => `{ mocks: { Display_2: { power: false }, Mixer: {} } }, async (d) => { ${body} }`;
  await expectOutcomes(driver, [
    [
      given(
        `expect(d.state.on).toBe(false); await d.mock('Display_2').publishes({ power: true }); expect(d.state.on).toBe(true);`,
      ),
    ],
    [
      given(
        `await d.mock('Mixer').returns('level', 7); expect([await d.exec('ask'), d.mock('Mixer_1').state]).toEqual([7, { asked: true }]);`,
      ),
    ],
    [
      given(`await d.exec('ask'); await d.mock('Mixer').shouldBeCalled('level', 4);`),
      'but it was Mixer.level(3)',
    ],
    [given(`await d.mock('Lights').shouldBeCalled('on');`), 'There is no mock "Lights"'],
  ]);
});

test('stops a spec that never comes to rest', async () => {
  const [{ failure }] = await runSpecs(device(), specsOf(['for (;;) await d.advance(1);']), {
    runLimit: 200,
  });
  expect(failure.message).toContain('still running after 200 ms');
});

test('says why a file, or its driver, does not load', async () => {
  const file = await specFile(device(), `spec('a', () => {});\nspec('b');`);
  expect(await file.list()).toMatchObject({ specs: [], failure: { source: { line: 2 } } });
  const [{ failure }] = await expectOutcomes(device('\nfield = null.a;'), [['', 'The driver is faulted']]);
  expect(failure.driverSource).toMatchObject({ file: 'dut.ts', line: 2 });
});

test('seeds storage afresh for each spec, and reads it', async () => {
  const counter = logic(`
    async count() { await sdk.storage.set('count', (sdk.storage.get('count') ?? 0) + 1); await sdk.storage.delete('old'); }
    onLoad() { this.state.token = sdk.storage.get('$token'); }`);
  await expectOutcomes(counter, [
    [
      `{ storage: { count: 4, old: 1 } }, async (d) => { await d.exec('count'); await d.reload(); expect({ ...d.storage }).toEqual({ count: 5 }); }`,
    ],
    [`expect(Object.keys(d.storage)).toEqual([]);`],
    [
      `{ storage: { $token: 'example' } }, async (d) => { expect(d.storage.$token).toBe('example'); await d.shouldSendNothing(); }`,
    ],
    [`d.storage.count = 1;`, 'A spec cannot write storage'],
  ]);
});
