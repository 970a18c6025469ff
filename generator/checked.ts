/** Turns diagnostics into the library API's outcome: warnings to return, or an error to throw. */
import { type Diagnostic, hasErrors, TailorError } from '../config-schema/diagnostics.js';

/** Returns the warnings. Throws all the diagnostics if one is an error; with `strict`, each one is. */
export function checkDiagnostics(diagnostics: readonly Diagnostic[], strict = false): Diagnostic[] {
  const all = diagnostics.map((diagnostic): Diagnostic => (strict ? { ...diagnostic, severity: 'error' } : diagnostic));
  if (hasErrors(all)) throw new TailorError(all);
  return all;
}

/** Throws one error. */
export function fail(error: Omit<Diagnostic, 'severity'>): never {
  throw new TailorError([{ severity: 'error', ...error }]);
}
