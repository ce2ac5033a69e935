// Apart from the schemas, so that the page can use it without loading zod.

/** Each role may do all that those before it may. */
export const ROLES = ['viewer', 'integrator', 'developer'] as const;
export type Role = (typeof ROLES)[number];

export function hasRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}
