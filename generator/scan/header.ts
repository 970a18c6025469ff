/** Writes a scan's outcome as a C header. */
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { lineFor } from '../../config-schema/validate/wording.js';
import { oneLine } from '../matrix/reports/escape.js';
import type { OpenChoice, ScannedOption } from './types.js';

/** A user's text is never last in a comment, where a backslash would join the next line to it. */
const place = ({ file, line }: Location): string => `${oneLine(file)}:${line}`;

/** Lines whose comments line up. */
function commented(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([code]) => code.length));
  return rows.map(([code, comment]) => `${code.padEnd(width)}  // ${comment}`);
}

export function headerOf(
  options: readonly ScannedOption[],
  choices: readonly OpenChoice[],
  unfollowed: readonly Diagnostic[],
): string {
  const blocks = [
    ['// Written by `psa-tailor scan`. Each line names the first use that needs it.'],
    unfollowed.map(({ message, at }) => `// ${at ? `${place(at)}: ` : ''}${oneLine(message)}; more may be needed.`),
    commented(options.map(({ name, because, at }) => [lineFor(name), `${place(at)}: ${because}`])),
    ...choices.map(({ question, at, options: answers }) => [
      `// ${place(at)}: the source does not settle ${question}. Uncomment what applies:`,
      ...commented(answers.map(({ name, description }) => [`// ${lineFor(name)}`, description])),
    ]),
  ];
  return `${blocks.filter(({ length }) => length > 0).map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
