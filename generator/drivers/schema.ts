/** The shape of a driver's manifest: the driver description of the PSA driver interface, and what JavaScript adds. */
import { z } from 'zod';

const MAX_CONTEXT_SIZE = 0x10000;
const MAX_LOCATION = 0xffffff;

const identifier = z.string().regex(/^[A-Za-z_]\w*$/, 'expected a C identifier');
const size = z.int().min(0).max(MAX_CONTEXT_SIZE);
const LOCATION_RULE = `expected a location from 1 to 0x${MAX_LOCATION.toString(16)}, as a number or a string`;
const locationText = z.union([
  z.literal('PSA_KEY_LOCATION_PRIMARY_SECURE_ELEMENT').transform(() => 1),
  z.string().regex(/^(\d+|0x[\da-f]+)$/i).transform(Number),
]);

const capability = z.strictObject({
  entry_points: z.array(z.string()).min(1),
  algorithms: z.array(z.string()).min(1).optional(),
  key_types: z.array(z.string()).min(1).optional(),
  key_sizes: z.array(z.int().min(1).max(0xfff8)).min(1).optional(),
  names: z.record(z.string(), identifier).optional(),
  fallback: z.boolean().optional(),
});

const version = z.literal(1, 'expected 1, the only version that this release reads');
const location = z
  .union([z.int(), locationText], LOCATION_RULE)
  .pipe(z.number().min(1, LOCATION_RULE).max(MAX_LOCATION, LOCATION_RULE))
  .optional();
const without = z.array(z.string()).optional();

export const manifestSchema = z.strictObject({
  version,
  prefix: identifier,
  type: z.enum(['transparent', 'opaque']),
  module: z.string().min(1),
  location,
  context_size: z
    .union(
      [size, z.strictObject({ hash: size, mac: size, cipher: size, aead: size }).partial()],
      `expected up to ${MAX_CONTEXT_SIZE} bytes, or an object that gives them for hash, mac, cipher and aead`,
    )
    .optional(),
  capabilities: z.array(capability).min(1),
  without,
});

/** A manifest that narrows or moves another driver. */
export const variantSchema = z.strictObject({ version, extends: z.string().min(1), location, without });

export type ManifestData = z.infer<typeof manifestSchema>;
export type CapabilityData = z.infer<typeof capability>;

export const KNOWN_KEYS: readonly string[] = [manifestSchema, variantSchema, capability].flatMap(({ shape }) =>
  Object.keys(shape),
);

/** Comments, other implementations' keys, and what only a C build needs. */
export function isIgnoredKey(key: string): boolean {
  return ['_comment', '$schema', 'headers', 'key_context', 'persistent_state_size'].includes(key) || key.includes('/');
}
