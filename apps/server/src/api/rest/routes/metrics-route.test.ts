import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { testServer } from '../../../testing/test-server.ts';

test("counts a module's commands, failures and discarded bytes, beyond the length of its trace", async () => {
  const device = createServer((socket) =>
    socket.on('error', () => {}).on('data', (data) => socket.write(`xyz<${data}>`)),
  );
  onTestFinished(() => void device.close());
  await once(device.listen(0, '127.0.0.1'), 'listening');
  const { port } = device.address() as AddressInfo;
  const { exec, send } = await testServer({
    'driverbench.json': { version: 1, modules: [{ id: 'a', driver: 'a.ts', host: '127.0.0.1', port }] },
    'a.ts': `import { DeviceDriver, type Frame } from 'driverbench/driver';
      export default class extends DeviceDriver<{ n: number }> {
        static tokenize = { indicator: '<', delimiter: '>' };
        say(text: string) { return this.send(text, { timeout: 600_000 }); }
        churn() { for (let n = 0; n < 500; n++) this.state.n = n; }
        protected received({ text }: Frame) { return text === 'no' ? 'abort' : 'success'; }
      }`,
  });
  const metrics = async () => (await send('GET', '/metrics')).body.split('\n');
  await expect.poll(metrics).toContain('driverbench_link_up{module="a"} 1');
  for (const text of ['yes', 'yes', 'no']) await exec('a', 'say', text);
  for (let count = 0; count < 10; count++) await exec('a', 'churn');
  await send('POST', '/modules/a/stop');

  expect(await metrics()).toEqual(
    expect.arrayContaining([
      'driverbench_module_status{module="a",status="stopped"} 1',
      'driverbench_link_up{module="a"} 0',
      'driverbench_disconnections_total{module="a"} 1',
      '# TYPE driverbench_commands_total counter',
      'driverbench_commands_total{module="a"} 3',
      'driverbench_command_failures_total{module="a",code="aborted"} 1',
      'driverbench_discarded_bytes_total{module="a",reason="no-indicator"} 9',
      'driverbench_command_duration_seconds_bucket{module="a",le="+Inf"} 2',
      'driverbench_command_duration_seconds_count{module="a"} 2',
    ]),
  );
});

test('is valid, and has a bounded number of series, whatever codes a driver throws', async () => {
  const device = createServer((socket) => socket.on('error', () => {}).pipe(socket));
  onTestFinished(() => void device.close());
  await once(device.listen(0, '127.0.0.1'), 'listening');
  const { port } = device.address() as AddressInfo;
  const { exec, send } = await testServer({
    'driverbench.json': { version: 1, modules: [{ id: 'a', driver: 'a.ts', host: '127.0.0.1', port }] },
    'a.ts': `import { DeviceDriver, DriverError } from 'driverbench/driver';
      export default class extends DeviceDriver {
        private code = '';
        async fail(codes: string[]) {
          for (this.code of codes) await this.send('?', { retries: 0, timeout: 600_000 }).catch(() => {});
        }
        protected received() { throw new DriverError(this.code, 'No.'); }
      }`,
  });
  const metrics = async () => (await send('GET', '/metrics')).body;
  await expect.poll(metrics).toContain('driverbench_link_up{module="a"} 1');
  const odd = [
    'ERR\r',
    'ERR\n',
    'ERR\ud800',
    'ERR\udc00',
    '"a\\é"',
    `${'x'.repeat(63)}😀${'x'.repeat(9999)}`,
  ];
  await exec('a', 'fail', [...odd, ...Array.from({ length: 200 }, (_, index) => `E${index}`), 'E0']);

  const series = (await metrics()).match(/(?<=^driverbench_command_failures_total\{module="a",code=).*/gm);
  expect(series.slice(0, 4)).toEqual([
    '"ERR\ufffd"} 4',
    '"\\"a\\\\é\\""} 1',
    `"${'x'.repeat(63)}\ufffd"} 1`,
    '"E0"} 2',
  ]);
  expect(series.slice(50)).toEqual(['"other"} 153']);
});
