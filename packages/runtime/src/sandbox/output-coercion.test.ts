import { failureSchema, moduleDetailSchema, traceUpdateSchema } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { logic, service } from '../testing/driver-builds.ts';
import { connectedDevice, virtualRig } from '../testing/rig.ts';
import { parseOutput } from './output-coercion.ts';

const ODD_VALUES = `
  private nest(depth) { let value = {}; while (depth--) value = { value }; return value; }
  private odd(which) { return typeof which === 'number' ? this.nest(which) : which[0]; }`;
/** A number is a depth, and a list holds the value itself. */
const ODD = [500, [7], [null], [{ toString: 1, source: 1 }], [['a']]];

/** What people are shown has to be of the protocol's types, and to cross to the server's thread. */
async function expectValidViews(module) {
  moduleDetailSchema.parse(structuredClone(await module.detail()));
  traceUpdateSchema.parse(structuredClone(await module.follow()));
}

test.each(['origin', 'code', 'owner', 'message'])('a DriverError may have any %s', async (member) => {
  const { rig, module, call, reply } = await connectedDevice(`${ODD_VALUES}
    private error(which) { return Object.assign(new sdk.DriverError('lamp', 'No lamp.', 'device'), { ${member}: this.odd(which) }); }
    fail(which: any) { throw this.error(which); }
    failLater(which: any) { this.schedule.in(0, () => { throw this.error(which); }); }
    judge(which: any) { this.which = which; return this.send('?', { retries: 0 }); }
    protected received() { throw this.error(this.which); }`);
  const intact = { code: 'lamp', owner: 'device', message: 'No lamp.' };
  delete intact[member];

  for (const which of ODD) {
    const { error } = await rig.runtime.exec('dut', 'fail', [which]);
    expect(failureSchema.parse(structuredClone(error))).toMatchObject(intact);
    await call('failLater', which);
    const { outcome } = await call('judge', which);
    await reply('!');
    expect(await outcome).toBeTypeOf('string');
  }
  expect((await module.detail()).status).toBe('running');
  await expectValidViews(module);
});

// Writing such a value as JSON may itself take the sandbox past its limit on time or stack.
test.each([4000, 20_000])('a call is answered if its error is nested %i deep', async (depth) => {
  const { rig, module } = await connectedDevice(`${ODD_VALUES}
    fail() { throw Object.assign(new sdk.DriverError('lamp', 'No lamp.'), { origin: this.nest(${depth}) }); }`);
  const { error } = await rig.runtime.exec('dut', 'fail', []);
  expect(failureSchema.parse(error).owner).toBe('driver');
  await expectValidViews(module);
});

test.each([
  ['device', 'this.subscribe(odd, () => {})'],
  ['device', 'this.wakeDevice(odd, odd, odd)'],
  ['device', `this.wakeDevice('00:11:22:33:44:55', odd, odd)`],
  ['device', `this.send('?', { name: odd, wait: false })`],
  ['device', 'this.defineSetting(odd, 1)'],
  ['logic', `this.systems(odd).subscribe('Display', odd, () => {})`],
  ['logic', `this.systems(odd).get('Display').power()`],
  ['logic', `this.system.subscribe('Display', odd, () => {})`],
  ['service', `void this.request(odd, '/').catch(() => {})`],
  ['service', `void this.get(odd).catch(() => {})`],
  ['service', `void this.get('/', { headers: { a: odd }, query: { b: odd } }).catch(() => {})`],
])('a %s driver survives %s with any value', async (kind, statement) => {
  const body = `${ODD_VALUES} async go(which: any) { const odd = this.odd(which); await (${statement}); }`;
  const { rig, clock } = kind === 'device' ? await connectedDevice(body) : await virtualRig();
  if (kind === 'logic') await rig.add({ dut: { source: logic(body) } }, [{ id: 'room', modules: ['dut'] }]);
  if (kind === 'service') await rig.add({ dut: { source: service(body), uri: 'http://127.0.0.1:4999' } });
  const module = rig.module('dut');
  for (const which of ODD) {
    const outcome = module.attempt('go', which);
    await clock.settle();
    await outcome;
  }
  expect((await module.detail()).error).toBeUndefined();
  await expectValidViews(module);
});

test('cuts off only what is nested over the limit', () => {
  const nested = (depth: number, core: string) =>
    `${'{"a":['.repeat(depth / 2)}${core}${']}'.repeat(depth / 2)}`;
  expect(JSON.stringify(parseOutput(nested(128, '1')))).toBe(nested(128, '1'));
  expect(JSON.stringify(parseOutput(nested(20_000, '1')))).toBe(nested(128, 'null'));
});
