import type { Failure, Json, Method, Parameter, Shape } from '@driverbench/protocol';

/** Why `args` do not fit the method's signature, if they do not. */
export function argumentFailure({ name, parameters }: Method, args: Json[]): Failure | undefined {
  const refusal = { code: 'invalid-arguments', owner: 'caller' } as const;
  if (args.length > parameters.length && !parameters.at(-1)?.rest) {
    const names = parameters.map((parameter) => parameter.name).join(', ');
    const most = `at most ${parameters.length} argument${parameters.length === 1 ? '' : 's'} (${names})`;
    const message = `${name} takes ${names ? most : 'no arguments'}, and was given ${args.length}.`;
    return { ...refusal, message };
  }

  const skipped = skippedArguments(parameters, args);
  const mismatches = parameters.flatMap(({ name, accepts, rest }, index) => {
    if (!accepts || skipped.includes(index)) return [];
    const mismatch = mismatchOf(accepts, rest ? args.slice(index) : args[index], name);
    return mismatch ? [[name, mismatch] as const] : [];
  });
  if (mismatches.length === 0) return undefined;
  const message = `${name} was not invoked. ${mismatches.map(([, mismatch]) => mismatch).join(' ')}`;
  return { ...refusal, message, fields: Object.fromEntries(mismatches) };
}

/** JSON has no `undefined`, so `null` leaves an argument out wherever its type allows that and not `null`. */
export function skippedArguments(parameters: Parameter[], args: Json[]): number[] {
  return parameters.flatMap(({ accepts, rest }, index) => {
    if (args[index] !== null || !accepts || rest) return [];
    return mismatchOf(accepts, null, '') && !mismatchOf(accepts, undefined, '') ? index : [];
  });
}

const MAX_LISTED = 12;

/** A sentence on the first part of `value` that does not fit. It quotes no value: one may be a password. */
function mismatchOf(shape: Shape, value: Json | undefined, path: string): string | undefined {
  const members = shape.kind === 'union' ? shape.members : [shape];
  const mismatches = members.filter((each) => isOfKind(each, value)).map((each) => inside(each, value, path));
  if (mismatches.includes(undefined)) return undefined;
  if (mismatches.length > 1) return `${path} fits none of its types. For the first, ${mismatches[0]}`;
  if (mismatches.length === 1) return mismatches[0];

  if (value === undefined) return `${path} is missing. It must be ${wordsFor(members)}.`;
  const isNearMiss = members.some((each) => each.kind === 'literal' && typeof each.value === typeof value);
  return `${path} must be ${wordsFor(members)}${isNearMiss ? '' : `, not ${NOUNS[kindOf(value)]}`}.`;
}

const NOUNS = {
  any: 'anything',
  undefined: 'left out',
  null: 'null',
  boolean: 'a boolean',
  number: 'a number',
  string: 'a string',
  array: 'an array',
  object: 'an object',
  union: 'one of several types',
};

function kindOf(value: Json | undefined): keyof typeof NOUNS {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as keyof typeof NOUNS);
}

function isOfKind(shape: Shape, value: Json | undefined): boolean {
  if (shape.kind === 'literal') return shape.value === value;
  return shape.kind === 'any' || shape.kind === kindOf(value);
}

function inside(shape: Shape, value: Json | undefined, path: string): string | undefined {
  if (shape.kind === 'array' && Array.isArray(value)) {
    const { items, rest } = shape;
    for (let index = 0; index < Math.max(items.length, value.length); index++) {
      const item = items[index] ?? rest;
      if (!item) return `${path} has ${value.length} items, and may have at most ${items.length}.`;
      const mismatch = mismatchOf(item, value[index], `${path}[${index}]`);
      if (mismatch) return mismatch;
    }
  }
  if (shape.kind === 'object') {
    const given = new Map(Object.entries(value as Record<string, Json>));
    const named = new Map(shape.properties);
    for (const key of new Set([...named.keys(), ...given.keys()])) {
      const property = named.get(key) ?? shape.rest;
      const mismatch = property && mismatchOf(property, given.get(key), `${path}.${key}`);
      if (mismatch) return mismatch;
    }
  }
  return undefined;
}

function wordsFor(members: Shape[]): string {
  const given = members.filter(({ kind }) => kind !== 'undefined' || members.length === 1);
  const words = [
    ...new Set(
      given.map((each) => (each.kind === 'literal' ? JSON.stringify(each.value) : NOUNS[each.kind])),
    ),
  ];
  const listed =
    words.length > MAX_LISTED ? [...words.slice(0, MAX_LISTED - 1), 'another of its choices'] : words;
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(listed);
}
