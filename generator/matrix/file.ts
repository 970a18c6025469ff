/** Reads and validates a matrix file: JSON, with comments if need be. */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { z } from 'zod';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { FORMATS, OPTIMIZATIONS, TARGETS } from '../build/settings.js';
import { checkDiagnostics, fail } from '../checked.js';
import { ENGINE_NAMES } from './engines/catalogue.js';
import { MAX_RANDOM, MAX_SEED, MAX_SHARDS, MAX_TIMEOUT } from './limits.js';

const text = z.string().min(1);
const texts = z.array(text);
const axis = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> => z.array(item).min(1).optional();

const configObject = z.strictObject({
  name: text,
  files: texts.optional(),
  defines: texts.optional(),
  undefines: texts.optional(),
  includeDirs: texts.optional(),
  apps: texts.optional(),
});

const grid = z.strictObject({
  configs: z
    .array(z.preprocess((each) => (typeof each === 'string' ? { name: each, files: [each] } : each), configObject))
    .optional(),
  targets: axis(z.enum(TARGETS)),
  optimizations: axis(z.enum(OPTIMIZATIONS)),
  formats: axis(z.enum(FORMATS)),
  drivers: axis(texts),
  engines: axis(z.enum(ENGINE_NAMES)),
  eachOptionOff: z.boolean().optional(),
  random: z
    .strictObject({ count: z.int().min(1).max(MAX_RANDOM), seed: z.int().min(0).max(MAX_SEED).optional() })
    .optional(),
});

const pattern = z.strictObject({
  config: text.optional(),
  target: z.enum(TARGETS).optional(),
  optimize: z.enum(OPTIMIZATIONS).optional(),
  format: z.enum(FORMATS).optional(),
  drivers: texts.optional(),
});

const budget = pattern.extend({ bytes: z.int().min(1) });
const exclusion = pattern.extend({ engine: z.enum(ENGINE_NAMES).optional() });
const ci = z.strictObject({
  shards: z.int().min(1).max(MAX_SHARDS).optional(),
  before: texts.optional(),
  command: text.optional(),
});

const schema = grid.extend({
  include: z.array(grid).optional(),
  exclude: z.array(exclusion).optional(),
  budgets: z.array(budget).optional(),
  setup: text.optional(),
  timeout: z.number().positive().max(MAX_TIMEOUT).optional(),
  ci: ci.optional(),
});

export type Grid = z.infer<typeof grid>;
export type Pattern = z.infer<typeof exclusion>;
export type Budget = z.infer<typeof budget>;

export interface MatrixFile extends z.infer<typeof schema> {
  path: string;
  /** What its paths start from. */
  folder: string;
  text: string;
  locate(path: JSONPath): Location;
}

const KEYS = [schema, configObject, budget, exclusion, ci].flatMap(({ shape }) => Object.keys(shape));

function describe(issue: z.core.$ZodIssue, locate: MatrixFile['locate']): Diagnostic[] {
  const path = issue.path as JSONPath;
  const shared = { severity: 'error', code: 'bad-matrix' } as const;
  const where = path.length > 0 ? z.core.toDotPath(path) : 'the matrix';
  if (issue.code !== 'unrecognized_keys') {
    const message = `${where}: ${issue.message.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`;
    return [{ ...shared, at: locate(path), message, fix: 'docs/ci.md lists the keys of a matrix file' }];
  }
  return issue.keys.map((key) => ({
    ...shared,
    at: locate([...path, key]),
    message: `${JSON.stringify(key)} is not a key of ${where}`,
    fix: `the nearest key is "${nearest(
      key,
      [...KEYS, 'count', 'seed'].filter((known) => known !== key),
    )}"`,
  }));
}

export function readMatrixFile(name: string, cwd: string): MatrixFile {
  const path = resolve(cwd, name);
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    const message = `cannot read the matrix file ${name}: ${(error as Error).message}`;
    fail({ code: 'missing-matrix', message, fix: 'check the path' });
  }
  const at = (offset: number): Location => {
    const lines = text.slice(0, offset).split('\n');
    return { file: name, line: lines.length, column: lines[lines.length - 1].length + 1 };
  };
  const errors: ParseError[] = [];
  const tree = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true }) as Node;
  if (errors.length > 0) {
    const problem = printParseErrorCode(errors[0].error)
      .replace(/(?<=.)[A-Z]/g, ' $&')
      .toLowerCase();
    fail({ code: 'bad-matrix', at: at(errors[0].offset), message: `this is not JSON: ${problem}` });
  }
  const locate = (keys: JSONPath): Location => {
    const node = findNodeAtLocation(tree, keys);
    return node ? at(node.offset) : locate(keys.slice(0, -1));
  };
  const parsed = schema.safeParse(getNodeValue(tree));
  checkDiagnostics(parsed.error?.issues.flatMap((issue) => describe(issue, locate)) ?? []);
  return { ...parsed.data, path, folder: dirname(path), text, locate };
}
