import { z } from 'zod';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** For values that were parsed from JSON text, and so need no second walk. */
export const jsonSchema = z.custom<Json>((value) => value !== undefined);

/** Bytes, as lower-case hex with no separators. */
export const hexSchema = z.string().regex(/^(?:[0-9a-f]{2})*$/);
