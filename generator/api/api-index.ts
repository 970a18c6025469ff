/** The index of the library's public names. It is written when the package is built, so builds need no TypeScript. */
import { readFileSync } from 'node:fs';
import { API_INDEX } from '../package/paths.js';

/** Text for the emitted types. */
export interface Declaration {
  /** The doc comment and the declaration. */
  text: string;
  /** The keys of `ApiIndex.types` that it names. */
  types: string[];
}

export interface PublicName extends Declaration {
  name: string;
  /** The compiled file that exports it, from `modules/`. */
  file: string;
  /** The expression of its `@when` tag. */
  when: string;
}

export interface PrimitiveFile {
  names: string[];
  /** The noble package that it imports, if any. */
  noble?: string;
}

export interface ApiIndex {
  /** A name may come twice, under conditions that exclude each other. */
  names: PublicName[];
  types: Record<string, Declaration>;
  /** The expression of each constant in `modules/features.ts`. */
  features: Record<string, string>;
  /** By compiled file, from `modules/`. */
  primitives: Record<string, PrimitiveFile>;
}

/** The brand of an `@opaque` interface in the emitted types. */
export const OPAQUE_BRAND = 'opaque';

let index: ApiIndex | undefined;

export function apiIndex(): ApiIndex {
  return (index ??= JSON.parse(readFileSync(API_INDEX, 'utf8')) as ApiIndex);
}
