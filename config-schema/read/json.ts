/** Parses a JSON config and checks its shape. Its libraries are slow to load, so they load on first use. */
import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import type * as Zod from 'zod';
import type { Location } from '../diagnostics.js';
import { LIMITS, LimitFault, checkNesting, excerpt } from './limits.js';
import { isOptionName } from './macro.js';
import type { Reading } from './reading.js';
import { type Locator, type Source, lineStartsOf, locator } from './source.js';

export interface JsonConfig {
  bases: { name: string; at: Location }[];
  options: { name: string; value: boolean | number; at: Location }[];
}

interface Tools {
  jsonc: typeof Jsonc;
  schema: Zod.ZodType<string>;
  base: Zod.ZodType<string>;
  option: Zod.ZodType<boolean | number>;
}

let tools: Tools | undefined;

function loadTools(): Tools {
  const require = createRequire(import.meta.url);
  const { z } = require('zod') as typeof Zod;
  const jsonc = require('jsonc-parser') as typeof Jsonc;
  return { jsonc, schema: z.string(), base: z.string().min(1), option: z.union([z.boolean(), z.int()]) };
}

/** The parser recurses and builds a tree, so depth and size are measured first. Only a matching bracket closes. */
function checkLimits(reading: Reading, { jsonc }: Tools, { text, shown }: Source, locate: Locator): void {
  const scanner = jsonc.createScanner(text, true);
  const closers: string[] = [];
  let count = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const offset = scanner.getTokenOffset();
    if (++count > LIMITS.jsonTokens) {
      const message = `${shown} has more tokens than the limit of ${LIMITS.jsonTokens} for JSON`;
      throw new LimitFault(message, 'check that this file is a config');
    }
    if (text[offset] === closers.at(-1)) closers.pop();
    else if (text[offset] === '{' || text[offset] === '[') {
      closers.push(text[offset] === '{' ? '}' : ']');
      reading.attempt(locate(offset), () => checkNesting(closers.length, 'JSON values are'));
    }
  }
}

function parseTree(reading: Reading, tools: Tools, source: Source, locate: Locator): Jsonc.Node | undefined {
  checkLimits(reading, tools, source, locate);
  const errors: Jsonc.ParseError[] = [];
  const root = tools.jsonc.parseTree(source.text, errors, { allowTrailingComma: /\.jsonc$/i.test(source.path) });
  let lastLine = 0;
  for (const { error, offset } of errors) {
    const at = locate(offset);
    if (at.line === lastLine) continue; // The others on a line follow from its first.
    lastLine = at.line;
    const what = tools.jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&').toLowerCase();
    const fix = 'put names in double quotes, and a comma between entries but not after the last';
    reading.error('bad-json', at, `this is not valid JSON: ${what}`, fix);
  }
  return errors.length ? undefined : root;
}

function keyFix(name: string): string {
  if (/^extend/i.test(name)) return 'write "extends"';
  const meant = name.trim().toUpperCase().replace(/^CONFIG_/, '');
  if (isOptionName(meant)) return `write "${excerpt(meant)}"`;
  return 'the keys are "extends", "$schema" and options, as in "PSA_WANT_ALG_SHA_256": true';
}

/** Reports all that is wrong, and gives the entries that are right. */
export function parseJsonConfig(reading: Reading, source: Source): JsonConfig {
  tools ??= loadTools();
  const config: JsonConfig = { bases: [], options: [] };
  const locate = locator(source.shown, lineStartsOf(source.text));
  const root = parseTree(reading, tools, source, locate);
  if (!root) return config;
  const refuse = (node: Jsonc.Node, message: string, fix: string): void =>
    reading.error('bad-json-config', locate(node.offset), message, fix);
  if (root.type !== 'object') {
    refuse(root, 'a JSON config is an object', 'write { "PSA_WANT_ALG_SHA_256": true }');
    return config;
  }
  const seen = new Set<string>();
  for (const [key, node] of (root.children ?? []).map(({ children = [] }) => children)) {
    const name = String(key.value);
    const quoted = JSON.stringify(excerpt(name));
    const at = locate(key.offset);
    if (seen.has(name)) reading.warn('duplicate-key', at, `${quoted} is given twice; the last counts`, 'remove one');
    seen.add(name);
    if (name === '$schema') {
      if (!tools.schema.safeParse(node.value).success) refuse(node, '"$schema" is not a string', 'give a path or URL');
    } else if (name === 'extends') {
      config.bases = [];
      for (const item of node.type === 'array' ? (node.children ?? []) : [node]) {
        const { data } = tools.base.safeParse(item.value);
        if (data) config.bases.push({ name: data, at: locate(item.offset) });
        else refuse(item, '"extends" takes a name or a list of names', 'name a file or a preset, in double quotes');
      }
    } else if (isOptionName(name)) {
      const { data } = tools.option.safeParse(node.value);
      if (data !== undefined) config.options.push({ name, value: data, at });
      else refuse(node, `${quoted} takes true, false or a whole number`, 'write one of those, without quotes');
    } else {
      refuse(key, `${quoted} is not a key of a config`, keyFix(name));
    }
  }
  return config;
}
