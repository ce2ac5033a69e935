/** Something that the palette offers. */
export interface Command {
  name: string;
  /** Such as `Mod+Shift+F`, where `Mod` is Ctrl or ⌘. It works wherever the focus is. */
  keys?: string;
  /** Leaves it out of the palette for now. Its keys do nothing, and still do not reach the browser. */
  disabled?: boolean;
  run(): unknown;
}
