import type { Json, Shape } from '@driverbench/protocol';

const MAX_LISTED = 12;

/** A sentence on the first part of `value` that does not fit. It quotes no value: one may be a password. */
export function misfitOf(shape: Shape, value: Json | undefined, path: string): string | undefined {
  const members = shape.kind === 'union' ? shape.members : [shape];
  const misfits = members.filter((each) => isOfKind(each, value)).map((each) => inside(each, value, path));
  if (misfits.includes(undefined)) return undefined;
  if (misfits.length > 1) return `${path} fits none of its types. For the first, ${misfits[0]}`;
  if (misfits.length === 1) return misfits[0];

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
      const misfit = misfitOf(item, value[index], `${path}[${index}]`);
      if (misfit) return misfit;
    }
  }
  if (shape.kind === 'object') {
    const given = new Map(Object.entries(value as Record<string, Json>));
    const named = new Map(shape.properties);
    for (const key of new Set([...named.keys(), ...given.keys()])) {
      const property = named.get(key) ?? shape.rest;
      const misfit = property && misfitOf(property, given.get(key), `${path}.${key}`);
      if (misfit) return misfit;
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
