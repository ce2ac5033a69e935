import { createHash } from 'node:crypto';

/** What generated programs use. They tell all that they do to `log`, and `tick` shows in which job they did it. */
export const FIXTURES = `
let lines;
const show = (value) => value instanceof Error ? value.name : value instanceof Promise ? 'promise' : JSON.stringify(value);
const log = (id, value) => (lines.push(id + ':' + show(value)), value);
const tick = (n) => n < 40 && Promise.resolve().then(() => void tick(log('tick', n) + 1));
const later = (value, jobs) => jobs ? later(value, jobs - 1).then((same) => same) : Promise.resolve(value);
const fail = (reason, jobs) => later(0, jobs).then(() => { throw reason; });
const thenable = (id) => ({ get then() { log(id, 'get'); return (resolve) => resolve(log(id, 'then')); } });
const watch = (id, result) => void Promise.resolve(result).then((value) => void log(id, value), (error) => void log(id + '!', error));
const counter = (id, key, wrap, methods) => ({
  [key]() {
    let n = 0;
    const iterator = { next: (value) => (log(id + 'next', value), wrap({ value: n, done: n++ >= 2 })) };
    if (methods > 0) iterator.return = (value) => (log(id + 'return', value), wrap({ value, done: methods !== 2 }));
    if (methods > 1) iterator.throw = (value) => (log(id + 'throw', value), wrap({ value, done: methods !== 2 }));
    if (methods === 4) iterator.return = () => wrap(7);
    if (methods === 5) iterator.return = () => { throw id; };
    return iterator;
  },
});
const drive = (id, generator, methods) => methods.forEach((method, index) => {
  try { watch(id + method, generator[method](index === 2 ? later(index, 1) : index)); } catch (error) { log(id + '!', error); }
});
class Base { get tag() { return 'base'; } echo(value) { return [this.tag, value]; } }
const run = (program) => { lines = []; tick(0); program(); return lines; };
`;

interface Callable {
  /** An expression that gives the function. */
  callee: string;
  isAsync: boolean;
  isGenerator: boolean;
}

/** Where in a program code is being written. */
interface Place extends Omit<Callable, 'callee'> {
  depth: number;
  isMethod: boolean;
  variables: string[];
  /** The `break` and `continue` statements that are allowed. */
  jumps: string[];
}

type Choice = false | (() => string);

/** The text of a function that always ends. The same seed gives the same program. */
export function generateProgram(seed: number): string {
  return new ProgramWriter(seed).program();
}

class ProgramWriter {
  /** A function calls only those before it, so there is no recursion. */
  readonly #callables: Callable[] = [];
  readonly #random: Buffer;
  #used = 0;
  #lastId = 0;

  constructor(seed: number) {
    this.#random = createHash('shake128', { outputLength: 4096 }).update(`${seed}`).digest();
  }

  program(): string {
    const declarations = this.#some(3, () => this.#declaration());
    const starts = this.#callables.map(({ callee, isGenerator }) => {
      const methods = this.#some(5, () => this.#of("'next'", "'next'", "'next'", "'return'", "'throw'"));
      const start = isGenerator
        ? `drive(${this.#id()}, ${callee}(1), ['next', ${methods}])`
        : `watch(${this.#id()}, ${callee}(1))`;
      return `try { ${start}; } catch (error) { log('sync', error); }`;
    });
    return `() => {\n${[...declarations, ...starts].join('\n')}\n}`;
  }

  #declaration(): string {
    const name = `f${this.#id()}`;
    const [isAsync, isGenerator] = [this.#below(4) > 0, this.#below(2) > 0];
    const form = this.#of('function', 'class', 'static', 'object', isGenerator ? 'function' : 'arrow');
    const isMethod = form !== 'function' && form !== 'arrow';
    const place = { isAsync, isGenerator, isMethod, depth: 2 + this.#below(3), variables: ['a'], jumps: [] };
    const parameters = this.#of('(a)', '(a)', '(a, b = log(0, a))', '(a, ...b)', '(a, [b] = a ? [1] : null)');
    const body = `{ ${this.#of('', '', 'var a;')} ${this.#statements(place)} }`;
    const [async, star] = [isAsync ? 'async ' : '', isGenerator ? '*' : ''];
    const method = `${async}${star}m${parameters} ${body}`;
    const [text, callee] = {
      function: [`${async}function${star} ${name}${parameters} ${body}`, name],
      arrow: [`const ${name} = ${async}${parameters} => ${body};`, name],
      class: [
        `class ${name} extends Base { #own = 1; get tag() { return this.#own++; } ${method} }`,
        `new ${name}().m`,
      ],
      static: [`class ${name} extends Base { static tag = ${name}.name; static ${method} }`, `${name}.m`],
      object: [`const ${name} = { __proto__: Base.prototype, ${method} };`, `${name}.m`],
    }[form];
    this.#callables.push({ callee, isAsync, isGenerator });
    return text;
  }

  #statements(place: Place): string {
    return this.#some(3, () => this.#statement(place)).join(' ');
  }

  #statement(outer: Place): string {
    const place = { ...outer, depth: outer.depth - 1 };
    const value = () => this.#expression(place);
    const block = (inner = place) => `{ ${this.#statements(inner)} }`;
    const logged = () => `log(${this.#id()}, ${value()});`;
    if (place.depth <= 0) {
      return this.#choose(
        logged,
        logged,
        logged,
        () => `return ${this.#of('', 'undefined', value())};`,
        () => `throw ${this.#id()};`,
        place.jumps.length > 0 && (() => this.#of(...place.jumps)),
      );
    }
    const name = `v${this.#id()}`;
    const scoped = { ...place, variables: [...place.variables, name] };
    const pattern = () =>
      this.#of(`[${name} = ${value()}]`, `{ [${value()}]: ${name} = ${value()} }`, `[, ...${name}]`);
    const loop = (head: string, inner = scoped) => {
      const jumps = [...place.jumps, 'break;', 'continue;', `break ${name};`, `continue ${name};`];
      return `${name}: ${head} ${this.#below(4) ? block({ ...inner, jumps }) : this.#statement({ ...inner, jumps })}`;
    };
    const binding = () =>
      this.#of(`const ${name}`, `let ${name}`, `var ${name}`, `const { length: ${name} = ${value()} }`);
    const caught = () => `catch (${name}) { log(${this.#id()}, ${name}); ${this.#statements(scoped)} }`;
    return this.#choose(
      logged,
      () => this.#statement({ ...place, depth: 1 }),
      () => `if (${value()}) ${block()} else ${block()}`,
      () => `try ${block()} ${caught()}`,
      () => `try ${block()} ${this.#of('', caught())} finally ${block()}`,
      () => `{ const ${pattern()} = ${this.#iterable(place, false)}; ${this.#statements(scoped)} }`,
      () => `{ [a = ${value()}, {}[${value()}]] = ${this.#iterable(place, false)}; }`,
      () => `${name}: ${block({ ...place, jumps: [...place.jumps, `break ${name};`] })}`,
      () =>
        `switch (${value()}) { case ${value()}: ${block()} default: ${block()} break; case 1: ${block()} }`,
      () => loop(`for (let ${name} = 0; ${name} < 2; ${name}++, ${value()})`),
      () => loop(`for (const ${name} in { x: ${value()}, y: 1 })`),
      () => loop(`for (${binding()} of ${this.#iterable(place, false)})`),
      place.isAsync && (() => loop(`for await (${binding()} of ${this.#iterable(place, true)})`)),
      place.isAsync && (() => loop(`for await (a of ${this.#iterable(place, true)})`, place)),
    );
  }

  #expression(outer: Place): string {
    const place = { ...outer, depth: outer.depth - 1 };
    const value = () => this.#expression(place);
    const { isAsync, isGenerator, isMethod } = place;
    const leaf = () => this.#of(`${this.#below(3)}`, ...place.variables);
    if (place.depth < -1) return leaf();
    const arrow = { ...place, isAsync: true, isGenerator: false, jumps: [] };
    const awaited = () => `(await ${this.#of(this.#promise(place), value())})`;
    return this.#choose(
      leaf,
      () => `log(${this.#id()}, ${value()})`,
      () => `(${value()} ${this.#of('&&', '||', '??', ',', '===')} ${value()})`,
      () => `(a ${this.#of('=', '||=', '&&=')} ${value()})`,
      () => this.#of(`[${value()}, ...${this.#iterable(place, false)}]`, `({ k: ${value()} })?.[${value()}]`),
      () => `(class { static [${value()}] = 1; }).length`,
      () => this.#promise(place),
      () =>
        `(async (${this.#of('', 'b', 'b = a')}) => ${this.#of(`(${this.#expression(arrow)})`, `{ ${this.#statement(arrow)} }`)})()`,
      isMethod &&
        (() =>
          this.#of(
            'this.tag',
            'arguments.length',
            '(super.mark ||= new.target ?? 1)',
            `super.echo?.(${value()})`,
          )),
      isAsync && awaited,
      isAsync && awaited,
      isGenerator && (() => `(yield ${value()})`),
      isGenerator && (() => `(yield ${value()})`),
      isGenerator && (() => `(yield* ${this.#iterable(place, isAsync)})`),
    );
  }

  #promise(outer: Place): string {
    const place = { ...outer, depth: outer.depth - 1 };
    const resolved = () => `later(${this.#id()}, ${this.#below(3)})`;
    if (place.depth < -3) return resolved();
    const promise = () => this.#promise(place);
    const callback = () => `() => ${this.#of(promise(), `log(${this.#id()}, 0)`)}`;
    return this.#choose(
      resolved,
      resolved,
      () => `fail(${this.#id()}, ${this.#below(2)})`,
      () => `Promise.resolve(${this.#of(promise(), `thenable(${this.#id()})`)})`,
      () => `new Promise((resolve) => resolve(${promise()}))`,
      () => `${promise()}.${this.#of('then', 'catch', 'finally')}(${callback()})`,
      () =>
        `Promise.${this.#of('all', 'allSettled', 'race', 'any')}(${this.#of(`[${promise()}, ${promise()}]`, '0')})`,
      ...this.#calls((each) => each.isAsync && !each.isGenerator),
    );
  }

  #iterable(outer: Place, allowsAsync: boolean): string {
    const place = { ...outer, depth: outer.depth - 1 };
    const counter = (key: string, wrap: string, methods: number) => () =>
      `counter(${this.#id()}, Symbol.${key}, (result) => ${wrap}, ${methods})`;
    // Versions of Node differ on how `yield*` treats an ordinary iterator that has no `throw`.
    const syncMethods = allowsAsync ? 2 + this.#below(4) : this.#below(6);
    return this.#choose(
      !(allowsAsync && place.isGenerator) &&
        (() => `[${this.#expression(place)}, ${this.#expression(place)}]`),
      counter('iterator', 'result', syncMethods),
      place.depth > -3 && (() => `(${this.#expression(place)}, ${this.#iterable(place, allowsAsync)})`),
      allowsAsync && counter('asyncIterator', this.#of('result', 'later(result, 1)'), this.#below(6)),
      ...this.#calls((each) => each.isGenerator && (allowsAsync || !each.isAsync)),
    );
  }

  #calls(suits: (callable: Callable) => boolean): Choice[] {
    return this.#callables
      .filter(suits)
      .flatMap(({ callee }) => Array(2).fill(() => `${callee}(${this.#below(2)})`));
  }

  #choose(...choices: Choice[]): string {
    return this.#of(...choices.filter((choice) => choice !== false))();
  }

  #some(most: number, write: () => string): string[] {
    return Array.from({ length: 1 + this.#below(most) }, write);
  }

  #of<const Item>(...items: Item[]): Item {
    return items[this.#below(items.length)] as Item;
  }

  /** Once the randomness has run out it gives 0, which is the simplest of every choice. */
  #below(limit: number): number {
    return (this.#random[this.#used++] ?? 0) % limit;
  }

  #id(): number {
    return ++this.#lastId;
  }
}
