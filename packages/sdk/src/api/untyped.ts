/** A value whose type the author has not declared. */
// biome-ignore lint/suspicious/noExplicitAny: declaring types is optional in a driver, and `unknown` would force a cast on every read.
export type Untyped = any;
