/** A manifest as JSON whose every value can be pointed at. */
import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import type { ZodType } from 'zod';
import { type Diagnostic, type Location, TailorError } from '../../config-schema/diagnostics.js';
import { Fault } from '../../config-schema/read/limits.js';
import { lineStartsOf, loadSource, locator, type Place } from '../../config-schema/read/source.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { fail } from '../checked.js';
import { isIgnoredKey, KNOWN_KEYS } from './schema.js';

// The package's ES module build does not load under Node.
const jsonc = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;

export type Path = readonly PropertyKey[];

export interface Document {
  value: unknown;
  /** Where a value is, or else the nearest one that holds it. */
  locate: (path: Path) => Location;
}

export function badManifest(at: Location, message: string, fix: string): Diagnostic {
  return { severity: 'error', code: 'bad-driver-manifest', at, message, fix };
}

function plainValue(node: Jsonc.Node): unknown {
  const children = node.children ?? [];
  if (node.type === 'array') return children.map(plainValue);
  if (node.type !== 'object') return node.value;
  const entries = children.map(({ children: [key, value] = [] }) => [String(key.value), value] as const);
  return Object.fromEntries(
    entries.filter(([key]) => !isIgnoredKey(key)).map(([key, value]) => [key, plainValue(value)]),
  );
}

export function readDocument(place: Place): Document {
  try {
    const { text } = loadSource(place);
    const at = locator(place.shown, lineStartsOf(text));
    const errors: Jsonc.ParseError[] = [];
    const root = jsonc.parseTree(text, errors);
    if (!root || errors.length > 0) {
      const [{ error, offset }] = errors;
      const what = jsonc
        .printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      const fix = 'put names in double quotes, and a comma between entries but not after the last';
      throw new TailorError([badManifest(at(offset), `this is not valid JSON: ${what}`, fix)]);
    }
    const locate = (path: Path): Location => {
      const node = jsonc.findNodeAtLocation(root, path as Jsonc.JSONPath);
      return node ? at(node.offset) : locate(path.slice(0, -1));
    };
    return { value: plainValue(root), locate };
  } catch (error) {
    if (!(error instanceof Fault || error instanceof RangeError)) throw error;
    const message = error instanceof Fault ? error.message : `${place.shown} is nested too deeply`;
    return fail({ code: 'bad-driver-manifest', message, fix: "pass --driver a driver's JSON manifest" });
  }
}

/** The value, if it has the schema's shape. Otherwise every fault is thrown. */
export function conform<Data>({ value, locate }: Document, schema: ZodType<Data>): Data {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw new TailorError(
    result.error.issues.flatMap((issue) => {
      if (issue.code === 'unrecognized_keys') {
        return issue.keys.map((key) => {
          const fix = KNOWN_KEYS.includes(key) ? 'remove it' : `write "${nearest(key, KNOWN_KEYS)}", or remove it`;
          return badManifest(locate([...issue.path, key]), `${JSON.stringify(key)} is not a key here`, fix);
        });
      }
      const key = issue.path.findLast((part) => typeof part === 'string');
      const name = key === undefined ? 'the manifest' : JSON.stringify(key);
      const rule = issue.message.replace(/^[A-Z][\w ]+: /, '').replace(/, received \w+$/, '');
      const isMissing = issue.input === undefined;
      const message = isMissing ? `${name} is missing` : `${name} has a wrong value`;
      return [badManifest(locate(issue.path), message, `${isMissing ? 'add' : 'change'} it: ${rule}`)];
    }),
  );
}
