/** Builds HTML from templates in which every value is text, unless it came from such a template. */
import { xml } from '../matrix/reports/escape.js';

export interface Html {
  markup: string;
}

type Content = string | number | Html | readonly Content[];

function markupOf(content: Content): string {
  if (typeof content !== 'object') return xml(String(content));
  return 'markup' in content ? content.markup : content.map(markupOf).join('\n');
}

export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  return { markup: literals.reduce((markup, literal, index) => markup + markupOf(values[index - 1]) + literal) };
}
