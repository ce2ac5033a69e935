import { describe, expect, test } from 'vitest';
import { logic } from '../testing/driver-builds.ts';
import { connectedDevice, latin1, virtualRig } from '../testing/rig.ts';

const READER = `
  static meta = { settings: { a: 'driver', b: 'driver', c: 'driver' } };
  read(...keys) { return keys.map((key) => this.setting(key)); }
  async define(key, value) { const saved = this.defineSetting(key, value); const seen = this.setting(key); await saved; return seen; }
  protected onUpdate() { this.logger.info('update', this.setting('a')); }`;

describe('settings', () => {
  test("are the driver's, then the system's for logic alone, then the module's", async () => {
    const { rig, module } = await connectedDevice(READER);
    await rig.add({ room: { source: logic(READER), settings: { c: 'module' } } }, [
      { id: 's', modules: ['room', 'dut'], settings: { b: 'system', c: 'system' } },
    ]);
    expect(await rig.module('room').exec('read', 'a', 'b', 'c', 'constructor')).toEqual([
      'driver',
      'system',
      'module',
      null,
    ]);
    expect(await module.exec('read', 'b')).toEqual(['driver']);

    await rig.add({}, [{ id: 's', modules: ['room', 'dut'], settings: { a: 'system' } }]);
    expect([await rig.module('room').logs(), await module.logs()]).toEqual([['update system'], []]);
  });

  test('call onUpdate when they change, and only then, without reconnecting', async () => {
    const { module, network } = await connectedDevice(READER);
    await module.redefine({ settings: { a: 1 } });
    await module.redefine({ name: 'Renamed' });
    expect(await module.logs()).toEqual(['update 1']);
    expect(network.connections.map(({ closed }) => closed)).toEqual([false]);
  });

  test('that a driver defines hold at once, are saved, and cause no onUpdate', async () => {
    const { rig } = await virtualRig({
      async onDefineSetting(id, key, value) {
        if (key === 'c')
          return {
            ok: false,
            error: { code: 'write-failed', owner: 'runtime', message: 'The disk is full.' },
          };
        await rig.module(id).redefine({ settings: { [key]: value } });
        return { ok: true, value: null };
      },
    });
    await rig.add({ room: { source: logic(READER) } });
    const room = rig.module('room');
    expect(await room.exec('define', 'a', { x: 1 })).toEqual({ x: 1 });
    expect(await room.logs()).toEqual([]);
    expect(await room.attempt('define', 'c', 2)).toBe('write-failed');
    await room.control('restart');
    expect(await room.exec('read', 'a', 'c')).toEqual([{ x: 1 }, 'driver']);
  });

  test("that a driver defines are saved as secrets if they hold another module's", async () => {
    const saved: unknown[] = [];
    const { rig } = await virtualRig({
      async onDefineSetting(_, key, value) {
        saved.push([key, value]);
        return { ok: true, value: null };
      },
    });
    const vault = `static meta = { genericName: 'Vault' }; password() { return this.setting('password'); }`;
    const room = `async copy() {
      await this.defineSetting('login', 'root:' + await this.system.get('Vault').password());
      await this.defineSetting('label', 'admin room');
    }`;
    await rig.add(
      {
        vault: { source: logic(vault), settings: { $password: 'hunter2' } },
        room: { source: logic(room), settings: { $password: 'admin' } },
      },
      [{ id: 's', modules: ['vault', 'room'] }],
    );
    await rig.module('room').exec('copy');
    expect(saved).toEqual([
      ['$login', 'root:hunter2'],
      ['label', 'admin room'],
    ]);
  });
});

describe('a secret', () => {
  const SECRET = 'hunter2&é';
  const withSecret = (body) =>
    connectedDevice(
      `static tokenize = { delimiter: '\\r' }; private get password() { return this.setting('password'); } ${body}`,
      { settings: { $password: SECRET } },
    );

  async function expectHidden(module, ...texts) {
    const everything = JSON.stringify(await module.follow());
    for (const text of texts) {
      expect(everything).not.toContain(text);
      expect(everything).not.toContain(Buffer.from(text, 'latin1').toString('hex'));
    }
  }

  test('reaches the device, and nobody who watches', async () => {
    const { module, call, reply, written } = await withSecret(`
      login(typed) { this.send('queued ' + this.password, { priority: 0, wait: false }); return this.send('PASS ' + this.password); }
      protected received(frame) { this.logger.info(frame.text, frame.bytes, frame.hex); return { value: frame.text }; }`);
    const { outcome } = await call('login', SECRET);
    await expectHidden(module, 'hunter');
    await reply(`OK ${SECRET}\r${SECRET}`);

    expect(written()).toEqual([`queued ${SECRET}`, `PASS ${SECRET}`]);
    expect(await outcome).toBe('OK ********');
    expect(latin1((await module.detail()).tokenizer.buffer)).toBe('*********');
    await expectHidden(module, 'hunter', '68 75 6e');
  });

  test('is masked in state and errors, with a warning at the line that wrote it', async () => {
    const { module } = await withSecret(
      `leak() {\nthis.state.login = { url: 'x?p=' + this.password };\nthrow new Error(this.password); }`,
    );
    await expect(module.exec('leak')).rejects.toThrow('Error: ********');
    expect((await module.state()).login).toEqual({ url: 'x?p=********' });
    expect((await module.events('log'))[0]).toMatchObject({
      level: 'warn',
      message: expect.stringContaining('state.login'),
      source: { line: 2 },
    });
    await expectHidden(module, 'hunter');
  });

  test.each([
    [`sdk.toBase64(sdk.toBytes('admin:' + this.password, 'utf-8'))`, 'aHVudGVy'],
    [`sdk.toBase64(sdk.toBytes('root:' + this.password, 'utf-8'))`, 'dW50ZXIy'],
    ['encodeURIComponent(this.password)', 'hunter'],
    [`sdk.toBytes(this.password, 'utf-16le')`, 'h\0u\0n\0'],
  ])('is masked as %s', async (expression, telltale) => {
    const { module, written } = await withSecret(`go() { this.send(${expression}, { wait: false }); }`);
    await module.exec('go');
    expect(written()[0]).toContain(telltale);
    await expectHidden(module, telltale);
  });

  test('is masked when it is echoed byte by byte, even for someone who follows live', async () => {
    const { module, clock, reply } = await withSecret('');
    const seen = [];
    let after = (await module.events()).at(-1).seq;
    for (const byte of `>${SECRET}\r`) {
      const update = module.follow(after);
      await reply(byte);
      const { events = [] } = await Promise.race([update, clock.settle().then(() => ({}))]);
      seen.push(...structuredClone(events));
      after = events.at(-1)?.seq ?? after;
    }
    const shown = (type, field) =>
      latin1(
        seen
          .filter((event) => event.type === type)
          .map((event) => event[field])
          .join(''),
      );
    expect([shown('rx', 'data'), shown('buffer', 'append'), shown('frame', 'data')]).toEqual([
      '>*********\r',
      '>*********',
      '>*********',
    ]);
  });

  test('that only looked like the start of one is shown after a moment', async () => {
    const { module, clock, reply } = await withSecret('');
    const update = module.follow((await module.events()).at(-1).seq);
    await reply('hu');
    await clock.advance(1000);
    expect((await update).events[0]).toMatchObject({ type: 'rx', data: '6875' });
  });

  test('that logic hands to a device is masked there too', async () => {
    const { rig, module, written } = await connectedDevice(`login(pin) { this.send(pin, { wait: false }); }`);
    const room = logic(
      `static meta = { genericName: 'Room' }; go() { return this.system.get('Test').login(this.setting('pin')); }`,
    );
    await rig.add({ room: { source: room } }, [
      { id: 's', modules: ['room', 'dut'], settings: { $pin: 'open-sesame' } },
    ]);
    await rig.module('room').exec('go');
    expect(written()).toEqual(['open-sesame']);
    await expectHidden(module, 'sesame');
  });

  test('is masked in state that was published before it was one', async () => {
    const { module } = await connectedDevice(
      `protected onLoad() { this.state.pin = 4711; this.state.note = 'is 4711'; }`,
    );
    await module.redefine({ settings: { $pin: 4711 } });
    expect(await module.state()).toMatchObject({ pin: '********', note: 'is ********' });
  });
});
