/** A driver with no transport. `answer()` gives the expression; `extra` adds members, from line 7. */
export function sampleDriver(answer: string, { imports = '', extra = '' } = {}): string {
  return `import { LogicDriver } from 'driverbench/driver'; ${imports}
export default class Sample extends LogicDriver<{ note: unknown }> {
  answer() { return ${answer}; }
  note(value: unknown, ..._more: unknown[]) { this.state.note = value; }
  fail() { throw new Error('on purpose'); }
  protected hidden() {}
  ${extra}
}
`;
}

/** A workspace file with a module for each name, driven by `drivers/NAME.ts`. */
export function workspaceOf(...ids: string[]) {
  return { version: 1, modules: ids.map((id) => ({ id, driver: `drivers/${id}.ts` })) };
}

/** The sample driver, with its settings laid open. `is` tells of a secret that `get` would mask. */
export const SETTINGS_DRIVER = sampleDriver('1', {
  extra: `private updates = 0;
  protected onUpdate() { this.note(++this.updates); }
  get(key: string) { return this.setting(key); }
  is(key: string, value: unknown) { return JSON.stringify(this.setting(key)) === JSON.stringify(value); }
  define(key: string, value: unknown) { return this.defineSetting(key, value); }`,
});
