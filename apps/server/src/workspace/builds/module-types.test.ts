import type { Diagnostic } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { testServer } from '../../testing/test-server.ts';

const driver = (
  name: string,
  body: string,
  state = 'object',
) => `import { LogicDriver } from 'driverbench/driver';
export default class extends LogicDriver<${state}> { static meta = { genericName: '${name}' };
${body}
}`;

const ROOM = driver(
  'Room',
  `async right() {
    const on: boolean | undefined = this.system.get('Display').state.power;
    const level: number = await this.system.get('Display_2').dim(1);
    const all: boolean[] = await this.system.all('Display').power(true);
    this.system.subscribe('Display', 2, 'power', ({ value }) => value satisfies boolean | undefined);
    return [on, level, all, this.system.get('Lights').anything()];
  }
  argument() { return this.system.get('Display').power('on'); }
  method() { return this.system.get('Display_2').explode(); }
  group() { return this.system.all('Display').power(1); }
  listener() { this.system.subscribe('Display', 'power', ({ value }) => value satisfies string); }
  key() { return this.system.get('Display').state.volume; }`,
);

test("logic is checked against its modules' real methods and state, and again when they change", async () => {
  const { send, save, connect, read } = await testServer({
    'driverbench.json': {
      version: 1,
      modules: ['room', 'screen', 'beamer'].map((id) => ({ id, driver: `drivers/${id}.ts` })),
    },
    'drivers/room.ts': ROOM,
    'drivers/screen.ts': driver('Display', 'power(on: boolean) { return on; }', '{ power: boolean }'),
    'drivers/beamer.ts': driver('Display', 'dim(level: number) { return level; }'),
  });
  const client = connect();
  const warned = () => client.diagnostics?.map(({ severity, line }: Diagnostic) => `${severity} ${line}`);
  const expectWarningsOn = (...lines: number[]) =>
    expect.poll(warned).toEqual(lines.map((line) => `warning ${line}`));
  const announcements = () => client.heard.filter(([event]) => event === 'declarations').length;
  const declared = async () =>
    (await send('GET', '/declarations')).body['node_modules/driverbench/workspace-modules.d.ts'];

  await expectWarningsOn(10, 11, 12, 13, 14);
  expect(await declared()).toMatch(/"Display": .*drivers\/beamer\.ts.* & .*drivers\/screen\.ts/);

  await save('drivers/beamer.ts', driver('Display', 'dim(level: number) { return level; } explode() {}'));
  await expectWarningsOn(10, 12, 13, 14);
  expect(announcements()).toBe(0);

  await send('PATCH', '/modules/beamer', { genericName: 'Lights' });
  await expectWarningsOn(5, 8, 10, 11, 12, 13, 14);
  expect([announcements(), await declared()]).toEqual([1, expect.stringMatching(/"Lights": .*beamer/)]);

  // Other editors get the same, in files that the page does not list.
  expect(read('.driverbench/types/workspace-modules.d.ts')).toBe(await declared());
  expect(read('tsconfig.json')).toContain('./.driverbench/tsconfig.json');
  expect(client.files?.filter(({ path }) => /tsconfig|\.d\.ts/.test(path))).toEqual([]);
});
