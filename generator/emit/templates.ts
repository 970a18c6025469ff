/** Fills in the skeletons of `dist-templates/`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEMPLATES } from '../package/paths.js';

/** Puts each value, as it is, in place of its `{{name}}`. A value is never searched for more names. */
export function fillTemplate(template: string, values: Readonly<Record<string, string>>): string {
  // A checkout may have changed the line ends, and the output must not depend on that.
  const text = readFileSync(join(TEMPLATES, template), 'utf8').replaceAll('\r\n', '\n');
  return text.replace(/\{\{(\w+)\}\}/g, (_, name: string) => {
    if (!Object.hasOwn(values, name)) throw new Error(`no value for ${name} in ${template}`);
    return values[name];
  });
}
