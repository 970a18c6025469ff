/** Builds the expressions that `dist-templates/self-test.js` interprets. */

/** Bytes, or a function that works them out if the case is chosen. */
export type Bytes = Uint8Array | (() => Uint8Array);
export type Call = readonly [string, ...unknown[]];
export type Expression = number | boolean | Bytes | Call | { readonly [field: string]: Expression | undefined };

export interface Case {
  name: string;
  /** The ids of the catalogue rows for which it holds a known answer. */
  covers: readonly string[];
  steps: readonly Expression[];
  /** Its rough time, where 1 is a P-256 scalar multiplication. A case with none always runs. */
  cost?: number;
  /** What must be tried once however slow the engine is. The cheapest case that has each tag runs. */
  essential?: readonly string[];
  /** Of the cases that share this, only the first that the bundle can run is chosen. */
  oneOf?: string;
  /** Whether it tells the bundle what to draw from its entropy source. */
  fixesEntropy?: boolean;
  /** Whether it runs without `psa_crypto_init`. */
  staysUninitialized?: boolean;
  /** Where its keys are, if that is with an opaque driver. */
  location?: number;
}

export const NOT_SUPPORTED = -134;
export const NOT_PERMITTED = -133;
export const INVALID_ARGUMENT = -135;
export const INVALID_HANDLE = -136;
export const BAD_STATE = -137;
export const INSUFFICIENT_MEMORY = -141;
export const INVALID_SIGNATURE = -149;
export const INVALID_PADDING = -150;

export const call = (name: string, ...args: Expression[]): Call => [name, ...args];
export const constant = (name: string): Call => ['constant', name];
export const set = (name: string, value: Expression): Call => ['set', name, value];
export const get = (name: string): Call => ['get', name];
export const field = (record: Expression, name: string): Call => ['field', record, name];
export const length = (bytes: Expression): Call => ['length', bytes];
export const part = (bytes: Expression, ...range: number[]): Call => ['part', bytes, ...range];
export const join = (...parts: Expression[]): Call => ['join', ...parts];
export const flip = (bytes: Expression): Call => ['flip', bytes];
export const same = (actual: Expression, expected: Expression): Call => ['same', actual, expected];
export const differ = (one: Expression, other: Expression): Call => ['differ', one, other];
export const atMost = (value: Expression, limit: Expression): Call => ['atMost', value, limit];
export const complete = (step: Expression): Call => ['complete', step];
export const throws = (status: number | number[], step: Expression): Call => ['throws', [status].flat(), step];

/** Marks an expression that gives a new key's id. */
export const newKey = (creation: Expression): Call => ['key', creation];

export const USAGE = {
  export: 0x1,
  copy: 0x2,
  encrypt: 0x100,
  decrypt: 0x200,
  signMessage: 0x400,
  verifyMessage: 0x800,
  signHash: 0x1000,
  verifyHash: 0x2000,
  derive: 0x4000,
  verifyDerivation: 0x8000,
  wrap: 0x10000,
  unwrap: 0x20000,
} as const;

export const KEY = get('key');
export const OPERATION = get('operation');

export function importKey(type: number, alg: number, usage: number, data: Expression, name = 'key'): Call {
  return set(name, newKey(call('psa_import_key', { type, alg, usage }, data)));
}

interface Pair {
  family: string;
  pairType: number;
  bits: number;
  secret: Expression;
}

/** The seed of an ML-KEM or ML-DSA key does not show its size, so that is given. */
export function importKeyPair({ family, pairType: type, bits, secret }: Pair, alg: number, usage: number): Call {
  if (!family.startsWith('ML_')) return importKey(type, alg, usage, secret);
  return set('key', newKey(call('psa_import_key', { type, bits, alg, usage }, secret)));
}

export const startOperation = (family: string): Call => set('operation', call(`psa_${family}_operation_init`));

/** Calls `psa_<name>` on the case's operation. */
export const step = (name: string, ...args: Expression[]): Call => call(`psa_${name}`, OPERATION, ...args);

/** Feeds bytes to the operation in three uneven pieces, which lie across block boundaries. */
export const inPieces = (name: string, bytes: Expression): Call[] =>
  [[0, 1], [1, 19], [19]].map((range) => step(name, part(bytes, ...range)));

/** Runs multipart steps in memory of exactly the exported size, which must end up wiped and not overrun. */
export function inCallerMemory(family: string, steps: readonly Expression[]): Expression[] {
  const size = constant(`PSA_${family.toUpperCase()}_OPERATION_SIZE`);
  const init = `psa_${family}_operation_init`;
  return [
    throws(INVALID_ARGUMENT, call(init, ['memory', size, -1])),
    set('operation', call(init, ['memory', size, 0])),
    ...steps,
    ['wiped'],
  ];
}

/** Checks that an output fits each of the size macros. */
export const fits = (size: Expression, ...limits: Expression[]): Call[] => limits.map((limit) => atMost(size, limit));

/** Makes a slow computation happen at most once, and only on demand. */
export function lazy<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** The cases as a literal that any engine can parse. */
export function serialise(cases: readonly Case[]): string {
  const plain = (value: unknown): unknown => {
    if (typeof value === 'function') return plain(value());
    if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
    if (Array.isArray(value)) return value.map(plain);
    if (typeof value !== 'object' || !value) return value;
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, plain(each)]));
  };
  const lines = cases.map(({ name, steps, fixesEntropy, staysUninitialized, location }) =>
    JSON.stringify({ name, fixesEntropy, staysUninitialized, location, steps: plain(steps) }),
  );
  // As a string, since small engines limit the constants in one function.
  return `JSON.parse(${JSON.stringify(`[${lines.join(',')}]`)})`;
}

/** Each call in some expressions, in the order that they run. */
export function* callsIn(value: unknown): Generator<Call> {
  if (typeof value !== 'object' || !value || value instanceof Uint8Array) return;
  for (const each of Object.values(value)) yield* callsIn(each);
  if (Array.isArray(value) && typeof value[0] === 'string') yield value as unknown as Call;
}
