/** What commands print: results on standard output, and everything else on standard error. */
import { type Diagnostic, formatDiagnostic, TailorError } from '../../config-schema/diagnostics.js';
import { checkDiagnostics } from '../checked.js';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** A reader such as `head` may leave early. The command still finishes its work, and exits with its own status. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') return;
      process.exitCode = EXIT_FAILED;
      if (stream === process.stdout) printFailure(error);
    });
  }
}

/** Prints a result, and a newline. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
}

/** Prints the warnings. Throws, for `main` to print, if there is an error or, with `strict`, a warning. */
export function reportDiagnostics(diagnostics: readonly Diagnostic[], strict = false): void {
  printDiagnostics(checkDiagnostics(diagnostics, strict));
}

/** Prints whatever a command threw. Only PSA_TAILOR_DEBUG brings out a stack trace. */
export function printFailure(error: unknown): void {
  if (error instanceof TailorError) return printDiagnostics(error.diagnostics);
  const message = error instanceof Error ? error.message : String(error);
  const fromSystem = error instanceof Error && 'syscall' in error;
  const fix = fromSystem ? undefined : 'this may be a bug in psa-tailor; set PSA_TAILOR_DEBUG=1 for a trace to report';
  printDiagnostics([{ severity: 'error', code: fromSystem ? 'system-error' : 'internal-error', message, fix }]);
  if (process.env.PSA_TAILOR_DEBUG) console.error(error);
}
