const BUSY_600_MS = 'for (const end = Date.now() + 600; Date.now() < end; );';

const ORDERINGS = `type Orderings<T, U = T> = [T] extends [never] ? [] : T extends U ? [T, ...Orderings<Exclude<U, T>>] : never;
export const order: Orderings<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9> = [1, 2, 3, 4, 5, 6, 7, 8, 9];`;

/** A driver that does `work` soon after it has loaded. Its `big` key is for bad clients to bind. */
function driver(work: string, extra = ''): string {
  return `import { DeviceDriver, DriverError, storage } from 'driverbench/driver';
${extra}
export default class Bad extends DeviceDriver {
  static tokenize = { delimiter: '\\r' };
  big(seed: number) { this.state.big = String(seed).padEnd(300_000, 'x'); }
  protected onLoad() { this.schedule.in(200, async () => { ${work} }); }
}
`;
}

export const IDLE_DRIVER = driver('');

export const BAD_DRIVERS: Record<string, string> = {
  'endless loop': driver('for (;;);'),
  'endless promises': driver('for (;;) await null;'),
  'stuck built-in': driver('Array.prototype.indexOf.call({ length: 5e12 }, 1);'),
  'slow RegExp': driver("/(a+)+$/.test('a'.repeat(60) + 'b');"),
  'slow timers': driver(`for (let n = 0; n < 12; n++) this.schedule.every(100, () => { ${BUSY_600_MS} });`),
  'runaway memory': driver('for (const all = []; ; ) all.push(new Uint8Array(1e6));'),
  recursion: driver('const down = (): number => down() + 1; down();'),
  'log flood': driver(
    "this.schedule.every(10, () => { for (let n = 0; n < 200; n++) this.logger.error('x'.repeat(500)); });",
  ),
  'state flood': driver(
    'let n = 0; this.schedule.every(10, () => { for (let k = 0; k < 500; k++) this.state["k" + k] = n++; });',
  ),
  'storage flood': driver(
    "let n = 0; this.schedule.every(10, () => { for (let k = 0; k < 50; k++) storage.set('n', n++).catch(() => {}); });",
  ),
  'many error codes': driver(
    "let n = 0; this.schedule.every(10, () => this.send('BAD\\r', { onReceive() { throw new DriverError('E' + n++ + '\\r', 'No.'); } }).catch(() => {}));",
  ),
  'costly type': driver('', ORDERINGS),
  'syntax error': driver('{{'),
  'throws as it loads': driver('', "throw new Error('No.');"),
  mended: IDLE_DRIVER,
};
