/** Writes a thin client's stubs from the table of calls, beside the compiled library. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import MagicString from 'magic-string';
import { FREE_CALL, HANDLE_SIZE, INIT_CALL } from '../../modules/client/protocol.js';
import { parseProgram, walk } from '../bundle/syntax.js';
import { COMPILED_MODULES } from '../package/paths.js';
import { type Call, CALLS, FAMILIES, familyOf, FIELDS, type Parameter, type Result } from '../runtime/service/calls.js';
import { BETA2_STUBS_FILE, STUBS_FILE } from './names.js';

const IMPORTS = `import {
  attributes, lengthOf, orEmpty, productionParameters, readBoolean, readBytes, readExactly, readKey, readText,
  readUint32, readUint64, struct, uint32, uint64, withPolicy,
} from './fields.js';
import { abort, callOn, handle, newHandle, step } from './operations.js';
import { call } from './transport.js';`;

const BETA2_FILE = 'core/keys/beta2/index.js';

const READERS: Partial<Record<Result, string>> = {
  u32: 'readUint32',
  u64: 'readUint64',
  bool: 'readBoolean',
  bytes: 'readBytes',
  text: 'readText',
  key: 'readKey',
};

/** These ignore `PSA_KEY_ID_NULL`, even before `psa_crypto_init`. */
const IGNORE_NULL_KEY = ['psa_destroy_key', 'psa_close_key'];

const stubName = (name: string): string => name.replace('.', '_');

function writerOf(shape: Parameter, value: string, { number }: Call): string {
  switch (shape) {
    case 'u32':
    case 'key':
    case 'id':
    case 'length':
      return `uint32(${value})`;
    case 'u64':
      return `uint64(${value})`;
    case 'bytes':
      return `lengthOf(${value}), ${value}`;
    case 'optional':
      return `lengthOf(orEmpty(${value})), orEmpty(${value})`;
    case 'operation':
    case 'source':
      return `handle(${number}, ${value})`;
    case 'attributes':
      return `attributes(${value})`;
    case 'params':
      return `productionParameters(${value})`;
    default:
      return `struct(${value}, ${JSON.stringify(FIELDS[shape])})`;
  }
}

function readingOf(shape: Result): string {
  if (READERS[shape]) return `${READERS[shape]}(reply)`;
  return `({ ${FIELDS[shape as keyof typeof FIELDS].map((field) => `${field}: readUint32(reply)`).join(', ')} })`;
}

function readerOf({ parameters, results }: Call, values: string[]): string | undefined {
  const [first] = results;
  if (!first) return undefined;
  if (parameters.includes('length')) return `(reply) => readExactly(reply, ${values[parameters.indexOf('length')]})`;
  if (!first.name) return READERS[first.shape] ?? `(reply) => ${readingOf(first.shape)}`;
  return `(reply) => ({ ${results.map(({ name, shape }) => `${name}: ${readingOf(shape)}`).join(', ')} })`;
}

function stubOf(row: Call): string {
  const { number, name, parameters, traits } = row;
  const values = parameters.map((shape, index) => `${shape}_${index}`);
  const parts = `[${parameters.map((shape, index) => writerOf(shape, values[index], row)).join(', ')}]`;
  const operation = values[parameters.indexOf('operation')];
  const reader = readerOf(row, values);
  const invoke = (callee: string, ...rest: string[]): string =>
    `${callee}(${[number, ...rest, ...(reader ? [reader] : [])].join(', ')})`;

  let body;
  if (!operation) body = invoke('call', parts);
  else if (familyOf(row)?.number === number) body = invoke('abort', operation);
  else if (traits.includes('keeps') || parameters.length === 1) body = invoke('callOn', operation, parts);
  else body = invoke('step', operation, `() => ${parts}`);

  if (name === 'mbedtls_pk_get_psa_attributes') {
    values.push('target');
    body = `withPolicy(${body}, target)`;
  }
  const guard = IGNORE_NULL_KEY.includes(name) ? `if (${values[0]} !== 0) ` : '';
  return `export function ${stubName(name)}(${values.join(', ')}) {\n  ${guard}${reader ? 'return ' : ''}${body};\n}`;
}

function stubs(): string {
  const families = FAMILIES.flatMap(({ number, init, size }) =>
    size
      ? [
          `export const ${size} = ${HANDLE_SIZE};`,
          `export function ${init}(memory) {\n  return newHandle(${number}, memory);\n}`,
        ]
      : [`export function ${init}() {\n  return newHandle(${number});\n}`],
  );
  const calls = CALLS.filter(({ number }) => number !== INIT_CALL && number !== FREE_CALL).map(stubOf);
  return `${[IMPORTS, ...families, ...calls].join('\n\n')}\n`;
}

/** The library's `beta2`, with a stub in the place of each member that has a row. */
function beta2Stubs(): string {
  const code = readFileSync(join(COMPILED_MODULES, BETA2_FILE), 'utf8');
  const edits = new MagicString(code);
  const stubbed: string[] = [];
  walk(parseProgram(code), (node) => {
    if (node.type !== 'Property' || node.key.type !== 'Identifier') return;
    const name = `beta2.${node.key.name}`;
    if (!CALLS.some((row) => row.name === name)) return;
    edits.overwrite(node.start, node.end, `${node.key.name}: ${stubName(name)}`);
    stubbed.push(stubName(name));
  });
  return edits.prepend(`import { ${stubbed.join(', ')} } from '../../../${STUBS_FILE}';\n`).toString();
}

export function writeStubs(): void {
  writeFileSync(join(COMPILED_MODULES, STUBS_FILE), stubs());
  writeFileSync(join(COMPILED_MODULES, BETA2_STUBS_FILE), beta2Stubs());
}
