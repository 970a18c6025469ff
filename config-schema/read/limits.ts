/** The limits that keep reading linear in time and memory, and the two ways in which reading gives up. */

const MIB = 1024 * 1024;

export const LIMITS = {
  fileBytes: 4 * MIB,
  /** A file counts each time that it is read. */
  totalBytes: 16 * MIB,
  /** Those that are named, and those that they extend. */
  configs: 100,
  includeDepth: 200,
  includes: 10_000,
  macros: 100_000,
  lineTokens: 100_000,
  jsonTokens: 100_000,
  /** In the bodies of all definitions, which are what stays in memory. */
  macroTokens: 1_000_000,
  /** Characters that the macros of one line or value may produce, intermediate results included. */
  expansion: 250_000,
  totalExpansion: 4_000_000,
  /** Of expressions, macro arguments, `#if` blocks and JSON values. */
  nesting: 256,
  /** Of each severity. */
  diagnostics: 200,
} as const;

/** What is wrong with one line. Whoever knows the place reports it, and reading goes on. */
export class Fault extends Error {
  readonly code: string;
  readonly fix: string;

  constructor(code: string, message: string, fix: string) {
    super(message);
    this.code = code;
    this.fix = fix;
  }
}

/** A limit was passed, which ends all reading. */
export class LimitFault extends Fault {
  constructor(message: string, fix: string) {
    super('limit-exceeded', message, fix);
  }
}

export function checkNesting(depth: number, what: string): void {
  if (depth > LIMITS.nesting) {
    throw new LimitFault(`${what} nested deeper than the limit of ${LIMITS.nesting} levels`, 'use fewer levels');
  }
}

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

/** Shortens a user's text for a message. */
export function excerpt(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}...` : text;
}
