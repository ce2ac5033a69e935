/** A value whose type you have not declared. TypeScript lets you use it as anything. */
// biome-ignore lint/suspicious/noExplicitAny: declaring types is optional in a driver, and `unknown` would force a cast on every read.
export type Untyped = any;
