/** The state that all readers share during one run: macros, files, diagnostics, and what is left of each limit. */
import type { Diagnostic, Location } from '../diagnostics.js';
import { expand } from './expand.js';
import { type Token, lexFragment } from './lexer.js';
import { Fault, LIMITS, LimitFault, mebibytes } from './limits.js';
import type { Macro } from './macro.js';
import { type Place, type Source, kindOf, loadSource, within } from './source.js';

/** Unwinds to `readConfig` once the reason has been reported. */
export class Stopped extends Error {}

export class Reading {
  readonly macros = new Map<string, Macro>();
  /** What `#pragma push_macro` has saved. */
  readonly savedMacros = new Map<string, (Macro | undefined)[]>();
  readonly diagnostics: Diagnostic[] = [];
  readonly files = new Set<string>();
  readonly absent = new Set<string>();
  /** The identities of the files read so far, and of the configs whose turn will come. */
  readonly covered = new Set<string>();
  /** The identities of files with `#pragma once`. */
  readonly once = new Set<string>();
  /** Each guarded file's macro, by identity: while that is defined, the file need not be read again. */
  readonly guards = new Map<string, string>();
  /** The files being read, outermost first. */
  readonly stack: Source[] = [];
  /** The configs that the user named. */
  readonly configs: Place[] = [];
  readonly cwd: Place;
  readonly includeDirs: Place[];
  lacksInclude = false;

  private readonly reported = { error: new Set<string>(), warning: new Set<string>() };
  private configCount = 0;
  private includes = 0;
  private bytes = 0;
  private macroTokens = 0;
  private expansionLeft: number = LIMITS.totalExpansion;

  constructor(cwd: string, includeDirs: readonly string[]) {
    this.cwd = { path: cwd, shown: '.' };
    const folders = includeDirs.map((folder) => within(this.cwd, folder));
    this.includeDirs = [...new Map(folders.map((folder) => [folder.path, folder])).values()];
  }

  /** A file that is read twice does not say the same thing twice. */
  report(diagnostic: Diagnostic): void {
    const { severity, message, at } = diagnostic;
    const seen = this.reported[severity];
    const key = JSON.stringify([message, at]);
    if (seen.size > LIMITS.diagnostics || seen.has(key)) return;
    if (seen.add(key).size <= LIMITS.diagnostics) {
      this.diagnostics.push(diagnostic);
      return;
    }
    const summary = `there are more ${severity}s than the limit of ${LIMITS.diagnostics}; the rest are not shown`;
    this.diagnostics.push({ severity, code: 'too-many-diagnostics', message: summary, fix: 'mend those above first' });
    if (severity === 'error') throw new Stopped();
  }

  error(code: string, at: Location | undefined, message: string, fix: string): void {
    this.report({ severity: 'error', code, message, ...(at && { at }), fix });
  }

  warn(code: string, at: Location, message: string, fix: string): void {
    this.report({ severity: 'warning', code, message, at, fix });
  }

  /** Runs one step, and reports its fault, if any, at `at`. */
  attempt<T>(at: Location | undefined, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.error(error.code, at, error.message, error.fix);
      if (error instanceof LimitFault) throw new Stopped();
      return undefined;
    }
  }

  define(macro: Macro): void {
    if (this.macros.set(macro.name, macro).size > LIMITS.macros) {
      throw new LimitFault(`there are more macros than the limit of ${LIMITS.macros}`, 'include fewer headers');
    }
    if ((this.macroTokens += macro.body.length) > LIMITS.macroTokens) {
      throw new LimitFault(`macros hold more tokens than the limit of ${LIMITS.macroTokens}`, 'include fewer headers');
    }
  }

  /** Defines an object-like macro from text. */
  set(name: string, value: string, at: Location, origin?: Place): void {
    this.define({ name, body: lexFragment(value), at, origin });
  }

  expand(tokens: readonly Token[], inCondition = false): Token[] {
    const allowed = Math.min(LIMITS.expansion, this.expansionLeft);
    const limit =
      allowed < LIMITS.expansion ? `${LIMITS.totalExpansion} characters in all` : `${allowed} characters for a line`;
    const budget = { left: allowed, limit };
    try {
      return expand(tokens, this.macros, budget, inCondition);
    } finally {
      this.expansionLeft -= allowed - budget.left;
    }
  }

  /** Whether there is something to read at `place`. As in a compiler's search, a directory does not count. */
  exists(place: Place): boolean {
    if (this.absent.has(place.path)) return false;
    const kind = kindOf(place);
    if (kind === 'absent') this.absent.add(place.path);
    return kind === 'file' || kind === 'special';
  }

  countConfig(): void {
    if (++this.configCount > LIMITS.configs) {
      throw new LimitFault(`there are more configs than the limit of ${LIMITS.configs}`, 'merge some of them');
    }
  }

  /** Counts one search for a file, whether or not it finds one. */
  countInclude(): void {
    if (++this.includes > LIMITS.includes) {
      throw new LimitFault(`there are more includes than the limit of ${LIMITS.includes}`, 'add include guards');
    }
  }

  read(place: Place, reader: (source: Source) => void): void {
    if (this.stack.length > LIMITS.includeDepth) {
      const message = `includes are nested deeper than the limit of ${LIMITS.includeDepth} levels, at ${place.shown}`;
      throw new LimitFault(message, 'if files include each other, add an include guard or #pragma once');
    }
    this.files.add(place.path);
    const source = loadSource(place);
    if ((this.bytes += source.bytes) > LIMITS.totalBytes) {
      const message = `with ${place.shown}, the files pass the limit of ${mebibytes(LIMITS.totalBytes)} in all`;
      throw new LimitFault(message, 'include fewer files, or add include guards');
    }
    this.covered.add(source.identity);
    this.stack.push(source);
    try {
      reader(source);
    } finally {
      this.stack.pop();
    }
  }
}
