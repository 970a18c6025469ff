/** Reads requests and writes responses (docs/service.md). */
import { PSA_ERROR_COMMUNICATION_FAILURE } from '../../../modules/api/status.js';
import { concat, dataView, wipe } from '../../../modules/base/bytes.js';
import { ensure } from '../../../modules/base/errors.js';
import { type Part, uint32, uint64 } from '../../../modules/client/fields.js';
import { type Call, FIELDS, type Parameter, type Result } from './calls.js';

const WORD_SIZE = 4;

/** 0 for a request too short to have one. */
export function callNumberOf(request: Uint8Array): number {
  return request.length < WORD_SIZE ? 0 : dataView(request).getUint32(0, true);
}

/** The arguments, which must fill the request exactly. Bytes are views of it. */
export function readArguments({ parameters }: Call, request: Uint8Array): unknown[] {
  const view = dataView(request);
  let at = WORD_SIZE;
  const skip = (length: number): number => {
    ensure(length <= request.length - at, PSA_ERROR_COMMUNICATION_FAILURE);
    return (at += length) - length;
  };
  const word = (): number => view.getUint32(skip(WORD_SIZE), true);
  const bytes = (): Uint8Array => request.subarray(skip(word()), at);
  const read = (shape: Parameter): unknown => {
    if (shape === 'bytes' || shape === 'optional') return bytes();
    if (shape === 'u64') return word() + word() * 2 ** 32;
    const fields = FIELDS[shape as keyof typeof FIELDS] as readonly string[] | undefined;
    return fields ? Object.fromEntries(fields.map((name) => [name, name === 'data' ? bytes() : word()])) : word();
  };
  const values = parameters.map(read);
  ensure(at === request.length, PSA_ERROR_COMMUNICATION_FAILURE);
  return values;
}

function partsOf(shape: Result, value: unknown): Part[] {
  switch (shape) {
    case 'u32':
    case 'key':
    case 'bool':
      return [uint32(Number(value))];
    case 'u64':
      return [uint64(value as number)];
    case 'bytes':
      return [uint32((value as Uint8Array).length), value as Uint8Array];
    case 'text':
      return partsOf('bytes', Uint8Array.from(value as string, (letter) => letter.charCodeAt(0)));
    default:
      return FIELDS[shape].map((name) => uint32((value as Record<string, number>)[name] >>> 0));
  }
}

export interface Outcome {
  status: number;
  /** The operation's handle from now on, if the call has one and was understood. */
  handle?: number;
  /** One value for each of the call's results, if it succeeded. Bytes among them are wiped once they are written. */
  results?: { shape: Result; value: unknown }[];
}

export function writeResponse(number: number, { status, handle, results = [] }: Outcome): Uint8Array {
  const header = [number, status >>> 0, ...(handle === undefined ? [] : [handle])].map(uint32);
  const response = concat([...header, ...results.flatMap(({ shape, value }) => partsOf(shape, value))]);
  for (const { shape, value } of results) if (shape === 'bytes') wipe(value as Uint8Array);
  return response;
}
