import { BinaryRewriter, leb128 } from './binary-rewriter.ts';

/**
 * Adds fuel metering to a WebAssembly binary, so that the host gets control during any long computation.
 * Each pass of a loop burns one unit, and so does every 64 bytes that are copied or filled in bulk.
 * When none is left, the next loop calls the import `fuel.refuel`, which gives more or throws.
 *
 * The encoding is that of the WebAssembly 2.0 specification, chapter 5. What QuickJS's build does not
 * use, such as vector instructions, is refused.
 */

const SECTION = { type: 1, import: 2, global: 6, export: 7, start: 8, element: 9, code: 10 };
const KIND = { function: 0, memory: 2 };
const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branchTable: 0x0e,
  call: 0x10,
  getGlobal: 0x23,
  setGlobal: 0x24,
  const: 0x41,
  constF32: 0x43,
  constF64: 0x44,
  lessOrEqual: 0x4c,
  subtract: 0x6b,
  shiftRight: 0x76,
  extended: 0xfc,
};
const EXTENDED = { lastTruncation: 7, copy: 10, fill: 11 };
const TYPE = { i32: 0x7f, function: 0x60, none: 0x40 };
const HEADER_LENGTH = 8;
/**
 * A loop around a switch with more cases than this goes through QuickJS's bytecode. It is left alone, because the
 * interpreter asks the interrupt handler by itself, and a charge for each instruction slows all code.
 */
const DISPATCH_CASES = 200;

/** How many LEB128 integers follow each opcode from the first to the last. */
const OPERANDS: [first: number, last: number, count: number][] = [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x20, 0x24, 1], // locals and globals
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // memory.size, memory.grow, integer constants
  [0x45, 0xc4, 0], // arithmetic
];
const operandCounts = Array.from(
  { length: 256 },
  (_, opcode) => OPERANDS.find(([first, last]) => opcode >= first && opcode <= last)?.[2],
);

export function addFuelMetering(binary: Uint8Array): Uint8Array {
  const module = new BinaryRewriter(binary);
  // The new type, import and globals each go last of their kind, so these are their indices.
  let type = 0;
  let refuel = 0;
  let fuel = 0;
  /** Imports are numbered first, so each of the module's own functions moves up by one. */
  const renumber = (part: BinaryRewriter) =>
    part.replaceInteger((index) => (index < refuel ? index : index + 1));

  const rewriteSection = (id: number, section: BinaryRewriter) => {
    if (id === SECTION.type) {
      type = section.replaceInteger((count) => count + 1);
      section.append([TYPE.function, 0, 1, TYPE.i32]);
    } else if (id === SECTION.import) {
      for (let left = section.replaceInteger((count) => count + 1); left > 0; left--)
        if (readImport(section) === KIND.function) refuel++;
      section.append([...nameOf('fuel'), ...nameOf('refuel'), KIND.function, ...leb128(type)]);
    } else if (id === SECTION.global) {
      fuel = section.replaceInteger((count) => count + 2);
      const mutableZero = [TYPE.i32, 1, OP.const, 0, OP.end];
      section.append([...mutableZero, ...mutableZero]);
    } else if (id === SECTION.export) {
      section.each(() => {
        section.skip(section.integer());
        if (section.byte() === KIND.function) renumber(section);
        else section.integer();
      });
    } else if (id === SECTION.start) {
      renumber(section);
    } else if (id === SECTION.element) {
      section.each(() => {
        if (section.byte() !== 0 || section.byte() !== OP.const) throw unsupported('kind of element segment');
        section.integer();
        section.skip(1);
        section.each(() => renumber(section));
      });
    } else if (id === SECTION.code) {
      const charges = chargesFor(fuel, refuel);
      section.each(() => section.replaceSized((body) => meterFunction(body, charges, renumber)));
    }
  };

  module.skip(HEADER_LENGTH);
  while (!module.isDone) {
    const id = module.byte();
    module.replaceSized((section) => rewriteSection(id, section));
  }
  return module.result();
}

/** Gives its kind. */
function readImport(section: BinaryRewriter): number {
  section.skip(section.integer());
  section.skip(section.integer());
  const kind = section.byte();
  if (kind !== KIND.function && kind !== KIND.memory) throw unsupported(`import of kind ${kind}`);
  const hasMaximum = kind === KIND.memory && section.byte() & 1;
  section.integer();
  if (hasMaximum) section.integer();
  return kind;
}

/** The instructions to put in. The global after `fuel` keeps a bulk operation's length while that is charged. */
function chargesFor(fuel: number, refuel: number) {
  const [getFuel, setFuel] = [
    [OP.getGlobal, ...leb128(fuel)],
    [OP.setGlobal, ...leb128(fuel)],
  ];
  const [getLength, setLength] = [
    [OP.getGlobal, ...leb128(fuel + 1)],
    [OP.setGlobal, ...leb128(fuel + 1)],
  ];
  const burn = (amount: number[]) => [...getFuel, ...amount, OP.subtract, ...setFuel];
  const ifEmpty = [...getFuel, OP.const, 0, OP.lessOrEqual, OP.if, TYPE.none];
  return {
    loop: [...burn([OP.const, 1]), ...ifEmpty, OP.call, ...leb128(refuel), ...setFuel, OP.end],
    bulk: [...setLength, ...burn([...getLength, OP.const, 6, OP.shiftRight]), ...getLength],
  };
}

function meterFunction(
  body: BinaryRewriter,
  charges: ReturnType<typeof chargesFor>,
  renumber: (body: BinaryRewriter) => void,
) {
  const skipIntegers = (count: number) => {
    for (let left = count; left > 0; left--) body.integer();
  };
  // Its locals: a count and a type for each group.
  body.each(() => skipIntegers(2));

  /** For each block that is open, the offset of its head if it is a loop to charge for. */
  const open: (number | undefined)[] = [];

  while (!body.isDone) {
    const start = body.offset;
    const opcode = body.byte();
    const operands = operandCounts[opcode];
    if (operands !== undefined) skipIntegers(operands);
    else if (opcode === OP.call) renumber(body);
    else if (opcode === OP.branchTable) {
      const cases = body.integer();
      skipIntegers(cases + 1);
      if (cases > DISPATCH_CASES) open.fill(undefined);
    } else if (opcode === OP.constF32) body.skip(4);
    else if (opcode === OP.constF64) body.skip(8);
    else if (opcode === OP.extended) {
      const operation = body.integer();
      if (operation === EXTENDED.copy || operation === EXTENDED.fill) {
        body.insert(start, charges.bulk);
        skipIntegers(operation === EXTENDED.copy ? 2 : 1);
      } else if (operation > EXTENDED.lastTruncation) throw unsupported(`instruction 0xfc ${operation}`);
    } else throw unsupported(`instruction 0x${opcode.toString(16)}`);

    if (opcode === OP.block || opcode === OP.if) open.push(undefined);
    else if (opcode === OP.loop) open.push(body.offset);
    const head = opcode === OP.end ? open.pop() : undefined;
    if (head !== undefined) body.insert(head, charges.loop);
  }
}

function unsupported(what: string): Error {
  return new Error(`Fuel metering does not know this WebAssembly ${what}.`);
}

function nameOf(text: string): number[] {
  return [text.length, ...Buffer.from(text)];
}
