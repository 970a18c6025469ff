/** Diagnostics are data: small constructors make them, and only the command line prints them. */

/** A place in a user's file. Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Stable, in kebab case, such as `unknown-option`. */
  code: string;
  message: string;
  at?: Location;
  /** How to mend it. */
  fix?: string;
}

/** Control characters in a user's text must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function formatLocation({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/** `file:line:column: error: what is wrong`, then the fix on a line of its own. */
export function formatDiagnostic({ severity, message, at, fix }: Diagnostic): string {
  const head = `${at ? formatLocation(at) : 'psa-tailor'}: ${severity}: ${message}`;
  return printable(fix ? `${head}\n  fix: ${fix}` : head);
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** What the library API throws for bad input or a failed check. It holds every diagnostic of the run. */
export class TailorError extends Error {
  override readonly name = 'TailorError';
  readonly diagnostics: readonly Diagnostic[];
  /** From a build: the absolute path of each file that it depended on before it failed, present or not. */
  readonly inputs: readonly string[];

  constructor(diagnostics: readonly Diagnostic[], inputs: readonly string[] = []) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
    this.inputs = inputs;
  }
}
