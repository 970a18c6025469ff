/** What one client may ask of a service. */

/** Each is a whole number, or `Infinity`. */
export interface Limits {
  /** The bytes of one request. The default is 1 MiB. */
  requestBytes: number;
  /** The bytes that one call may ask for: random bytes, or a derivation's or an XOF's output. The default is 1 MiB. */
  outputBytes: number;
  /** PBKDF2's iterations in one call, counted again for each 32 bytes of output. The default is 2,000,000. */
  iterations: number;
  /** A connection's active operations and PK contexts. The default is 64. */
  operations: number;
  /** A connection's volatile keys and open `beta2` handles. The default is 256. */
  keys: number;
  /** The persistent keys that one owner may add to storage while the service runs. The default is 1,024. */
  storedKeys: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  requestBytes: 1 << 20,
  outputBytes: 1 << 20,
  iterations: 2_000_000,
  operations: 64,
  keys: 256,
  storedKeys: 1024,
};

/** A misspelt or malformed limit is an error, since it would otherwise not be enforced. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    const names = Object.keys(limits);
    if (!names.includes(name)) throw new TypeError(`there is no limit '${name}'; the limits are ${names.join(', ')}`);
    if (value === undefined) continue;
    if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
      throw new RangeError(`the limit '${name}' must be a whole number that is not negative, or Infinity`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}
