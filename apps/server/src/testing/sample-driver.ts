/** A driver with no transport. `answer()` gives the expression; `extra` adds members, from line 7. */
export function sampleDriver(answer: string, { imports = '', extra = '' } = {}): string {
  return `import { LogicDriver } from 'driverbench/driver'; ${imports}
export default class Sample extends LogicDriver<{ note: unknown }> {
  answer() { return ${answer}; }
  note(value: unknown) { this.state.note = value; }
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
